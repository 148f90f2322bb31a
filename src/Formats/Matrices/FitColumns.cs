using AgdMarket.Core;
using AgdMarket.Formats.Tables;

namespace AgdMarket.Formats.Matrices;

/// <summary>The columns of a table that a fit uses: the one to predict, and those to predict it from.</summary>
internal sealed record FitColumns(int Target, int[] Predictors)
{
    private const int MostListed = 10;

    /// <summary>With no list of <paramref name="columns"/>, every other candidate is a predictor.</summary>
    public static FitColumns Choose(Table table, TableShape shape, string target, string? columns, Action<string> note)
    {
        var candidates = FitCandidates.Of(table, shape);
        if (candidates.Length == 0 || table.Headers.Length < 2)
        {
            throw new InputException(
                $"{table.Source} is not a table with a header and columns of numbers, "
                    + "separated by commas, semicolons or tabs. For a Matrix Market file use --rhs, not --target."
            );
        }

        if (
            columns is null
            && (shape.Numeric.Length > 0 ? shape.Numeric : candidates).All(column =>
                CellNumbers.LooksNumeric(table.Headers[column])
            )
        )
        {
            throw new InputException(
                $"{table.Source}: the first row holds numbers where the columns' names should be. "
                    + "Add a header, use --no-header, or confirm that this is one with --columns."
            );
        }

        var targetColumn = shape.Pick(table, "--target").One(target);
        var predictors = columns is null
            ? [.. candidates.Where(column => column != targetColumn)]
            : shape.Pick(table, "--columns").Many(columns);
        var chosen = new FitColumns(targetColumn, predictors);
        chosen.CheckPredictors(table);
        if (columns is null)
        {
            chosen.NoteLeftOut(table, shape, note);
        }

        return chosen;
    }

    /// <summary>Reads the numbers of these columns, in every row that is not a total.</summary>
    public (string[] Names, double[][] Predictors, double[] Target) Read(
        Table table,
        TableShape shape,
        DecimalMark? mark,
        Action<string> note
    )
    {
        var numbers = new CellNumbers(table, mark, "--columns");
        int[] used = [Target, .. Predictors];
        int[] truths = [.. used.Intersect(shape.Text).Where(column => Indicators.HoldsTruths(table.Column(column)))];
        int[] categories = [.. Predictors.Intersect(shape.Text).Except(truths)];
        int[] amounts = [.. used.Except(truths).Except(categories)];
        int[] withoutTotals = [.. categories.Where(column => !table.Column(column).Any(Totals.IsLabel))];
        var rows = Totals.RowsBeside(table, shape, numbers, amounts, note, withoutTotals);
        foreach (var column in amounts)
        {
            numbers.RequireOneUnit(rows, [column]);
        }

        string[] Texts(int column) =>
            [
                .. rows.Select(row =>
                    CellNumbers.IsEmpty(table[row, column]) ? throw Missing(table, row, column) : table[row, column]
                ),
            ];

        double[] Values(int column) =>
            truths.Contains(column)
                ? Array.ConvertAll(Texts(column), Indicators.OfTruth)
                : [.. rows.Select(row => ReadCell(table, numbers, row, column))];

        IEnumerable<(string Name, double[] Values)> Expand(int column) =>
            categories.Contains(column)
                ? Indicators.OfCategories(table.Headers[column], Texts(column), note)
                : [(table.Headers[column], Values(column))];

        var predictors = Predictors.SelectMany(Expand).ToArray();
        return ([.. predictors.Select(each => each.Name)], [.. predictors.Select(each => each.Values)], Values(Target));
    }

    private void CheckPredictors(Table table)
    {
        if (Predictors.Length == 0)
        {
            throw new InputException(
                $"{table.Source}: there must be a column of numbers to fit with, other than the target."
            );
        }

        if (Predictors.Contains(Target))
        {
            throw new InputException(
                $"--columns: {Spelling.Quote(table.Headers[Target])} is the target. Take it out of the list."
            );
        }
    }

    private void NoteLeftOut(Table table, TableShape shape, Action<string> note)
    {
        var leftOut = shape.Text.Concat(shape.RowNumbers).Except([Target, .. Predictors]);
        var names = leftOut.Select(column => Spelling.Quote(table.Headers[column])).ToList();
        if (names.Count > 0)
        {
            note(
                $"Left out, as text or row numbers: {Wording.List(names, MostListed)}. "
                    + "--columns can take in any that hold numbers or a few categories."
            );
        }
    }

    private InputException Missing(Table table, int row, int column)
    {
        var otherRemedy = column == Target ? "" : ", or leave the column out with --columns";
        return new InputException(
            $"{table.PlaceOf(row, column)}: the value is missing. Fill it in, or remove the row{otherRemedy}."
        );
    }

    private double ReadCell(Table table, CellNumbers numbers, int row, int column)
    {
        var value = numbers.Read(row, column) ?? throw Missing(table, row, column);
        return Math.Abs(value) <= LineWords.LargestValue ? value : throw numbers.Error(row, column, "is too large");
    }
}
