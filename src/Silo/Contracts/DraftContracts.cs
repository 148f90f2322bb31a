using AgdMarket.Core.Guarantees;

namespace AgdMarket.Silo.Contracts;

/// <summary>A scenario that the server has read or made, and that is not yet a market.</summary>
/// <param name="Name">Its name.</param>
/// <param name="GoodCount">How many goods it opens with.</param>
/// <param name="BuyerCount">How many buyers it has.</param>
/// <param name="IsGame">Whether it is a game.</param>
/// <param name="Notes">What was left out or assumed in reading it.</param>
/// <param name="Guarantee">Whether the paper covers it.</param>
/// <param name="ScenarioText">The scenario as a file.</param>
internal sealed record Draft(
    string Name,
    int GoodCount,
    int BuyerCount,
    bool IsGame,
    string[] Notes,
    Guarantee Guarantee,
    string ScenarioText
);

/// <summary>The columns of a table that could be goods.</summary>
/// <param name="RowCount">How many rows the table has below its header.</param>
/// <param name="Columns">The columns, from left to right.</param>
/// <param name="AllColumns">Every column, in order, with those of text and ids.</param>
/// <param name="LongColumns">
/// Where the table seems to have a row per purchase, the positions from 1 of its buyers, goods and amounts. Otherwise
/// empty.
/// </param>
internal sealed record ColumnList(int RowCount, ColumnSample[] Columns, ColumnSample[] AllColumns, int[] LongColumns);

/// <summary>A column of a table.</summary>
/// <param name="Name">Its header.</param>
/// <param name="Cells">Its first few cells.</param>
internal sealed record ColumnSample(string Name, string[] Cells);
