using System.CommandLine;
using AgdMarket.Core.Engines;
using AgdMarket.Formats;
using AgdMarket.Formats.Matrices;
using AgdMarket.Silo.CommandParts;

namespace AgdMarket.Silo.Commands.Solves;

/// <summary><c>solve</c> and <c>fit</c>, which differ only in how they pose their problem.</summary>
internal sealed class SolveCommand(Terminal terminal, bool isFit)
{
    private const string SolveDescription =
        "Solve Ap = b for a symmetric positive definite A. "
        + "Example: agdmarket solve plate.mtx --rhs heat.txt --out p.mtx";
    private const string FitDescription =
        "Least squares, with an optional penalty. Example: agdmarket fit houses.csv --target price --penalty ridge:0.1";

    private readonly Argument<string> _matrix = new(isFit ? "MATRIX|TABLE" : "MATRIX")
    {
        Description = isFit
            ? "A Matrix Market file, which may be gzipped, or with --target a CSV, TSV or .xlsx table"
            : "A Matrix Market file, which may be gzipped",
    };
    private readonly Option<string?> _rightSide = Options.Text(
        "--rhs",
        "FILE",
        "The right-hand side b, as Matrix Market or a plain column [default: A times all ones]"
    );

    /// <summary>These stay as text, for <see cref="SolveSettings"/> to read here or on a server.</summary>
    private readonly Dictionary<string, Option> _settings = SettingOptions(isFit);
    private readonly Option<string?> _output = Options.Text(
        "--out",
        "FILE",
        "Write the solution there, as Matrix Market"
    );
    private readonly Option<string?> _trace = Options.Text(
        "--trace",
        "FILE",
        "Simulator: write φ, Φ and the bad updates there, as CSV"
    );
    private readonly Option<string?> _server = Options.Server();
    private readonly Option<bool> _json = Options.Json();

    public static Command Create(Terminal terminal, bool isFit)
    {
        var handler = new SolveCommand(terminal, isFit);
        var command = isFit ? new Command("fit", FitDescription) : new Command("solve", SolveDescription);
        command.Add(handler._matrix);
        foreach (var option in handler.AllOptions())
        {
            command.Add(option);
        }

        command.SetAction(handler.Run);
        return command;
    }

    private static Dictionary<string, Option> SettingOptions(bool isFit)
    {
        var settings = isFit ? SolveSettings.OfFit.Concat(SolveSettings.OfSolve) : SolveSettings.OfSolve;
        return settings.ToDictionary(
            setting => setting.Name,
            Option (setting) =>
                setting.Name == SolveSettings.NoHeader
                    ? new Option<bool>("--" + setting.Name) { Description = setting.Description }
                    : Options.Text("--" + setting.Name, setting.Value, setting.Description)
        );
    }

    private static void CheckOutput(string option, string? path, string[] inputs)
    {
        if (path is null)
        {
            return;
        }

        foreach (var input in inputs)
        {
            UserFiles.CheckOutput(option, path, input);
        }
    }

    private Option[] AllOptions() => [_rightSide, .. _settings.Values, _output, _trace, _server, _json];

    private async Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        var settings = ReadSettings(parsed);
        var matrix = parsed.GetRequiredValue(_matrix);
        string[] inputs = parsed.GetValue(_rightSide) is { } rightSide ? [matrix, rightSide] : [matrix];
        var solutionPath = parsed.GetValue(_output);
        var tracePath = parsed.GetValue(_trace);
        CheckOutput(_output.Name, solutionPath, inputs);
        CheckOutput(_trace.Name, tracePath, inputs);
        if (tracePath is not null && settings.Typed.GetValueOrDefault("engine") != "simulator")
        {
            throw new InputException("--trace is for --engine simulator.");
        }

        var run = new SolveRun(terminal, isFit, settings, inputs);
        var result = parsed.GetValue(_server) is { } url
            ? await run.OnServer(url, cancellation)
            : await run.Here(cancellation);
        if (result.Status == SolveStatus.NotConvex)
        {
            throw new InputException($"{matrix}: {result.Message}");
        }

        SolveOutput.Save(result, solutionPath, tracePath);
        SolveOutput.Print(terminal, result, parsed.GetValue(_json));
        return result.Converged ? ExitCode.Done : ExitCode.NotConverged;
    }

    private SolveSettings ReadSettings(ParseResult parsed)
    {
        Dictionary<string, string> typed = [];
        foreach (var (name, option) in _settings)
        {
            if (option is Option<string?> valued && parsed.GetValue(valued) is { } text)
            {
                typed[name] = text;
            }
            else if (option is Option<bool> flag && parsed.GetValue(flag))
            {
                typed[name] = "true";
            }
        }

        return new SolveSettings(typed);
    }
}
