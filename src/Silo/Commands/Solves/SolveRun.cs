using AgdMarket.Core;
using AgdMarket.Core.Engines;
using AgdMarket.Core.Solves;
using AgdMarket.Formats.Matrices;
using AgdMarket.Grains;
using AgdMarket.Grains.Solves;
using AgdMarket.Silo.Backends;
using AgdMarket.Silo.CommandParts;
using AgdMarket.Silo.Contracts;
using AgdMarket.Silo.Hosting;

namespace AgdMarket.Silo.Commands.Solves;

/// <summary>
/// Carries out one solve, in this process or on a server. The inputs are the matrix or table, and perhaps a right-hand
/// side.
/// </summary>
internal sealed class SolveRun(Terminal terminal, bool isFit, SolveSettings settings, string[] inputs)
{
    /// <summary>A solve with more time left than this suggests a faster method.</summary>
    private const double LongWaitSeconds = 60;

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(250);

    public async Task<SolveResult> Here(CancellationToken cancellation)
    {
        var (posed, options) = Pose(cancellation);
        return options.Engine switch
        {
            EngineKind.Threads or EngineKind.Simulator => await Solve(posed, options, grains: null, cancellation),
            EngineKind.Grains => await SolveOnPrivateSilo(posed, options, cancellation),
        };
    }

    public async Task<SolveResult> OnServer(string url, CancellationToken cancellation)
    {
        using var server = new RemoteServer(url);
        using var form = new MultipartFormDataContent();
        Fill(form);
        var job = await server.Send<StartedJob>(HttpMethod.Post, "solves", form, cancellation);
        foreach (var note in job.Notes)
        {
            terminal.Note(note);
        }

        terminal.Note($"Watch it at {server.Address}/solves/{job.Id}");
        try
        {
            return await WaitForResult(server, job.Id, cancellation);
        }
        catch (OperationCanceledException)
        {
            // Nobody would collect it, and it could run for an hour.
            await server.Find<object>(HttpMethod.Delete, $"solves/{job.Id}", null, CancellationToken.None);
            throw;
        }
    }

    private async Task<SolveResult> SolveOnPrivateSilo(
        PosedProblem posed,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        var folder = Directory.CreateTempSubdirectory("agdmarket-");
        try
        {
            await using var silo = new PrivateSilo(new EmbeddedBackend(folder.FullName), withStreams: true);
            await silo.Start(cancellation);
            return await Solve(posed, options, silo.Grains, cancellation);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private async Task<SolveResult> Solve(
        PosedProblem posed,
        SolveOptions options,
        IGrainFactory? grains,
        CancellationToken cancellation
    )
    {
        using var line = terminal.ProgressOf("Solving");
        var (state, point) = await Solver.Run(
            posed.Problem,
            posed.Units,
            options,
            grains,
            new WallClock(TimeProvider.System),
            (now, _) => ShowProgress(line, SolveResult.Of(now, options, null, null)),
            cancellation
        );
        return SolveResult.Of(state, options, posed.Names, posed.Units?.Coefficients(point) ?? point);
    }

    private void Fill(MultipartFormDataContent form)
    {
        form.Add(new StringContent(isFit ? "fit" : "solve"), SolveForm.CommandField);
        foreach (var (name, value) in settings.Typed)
        {
            form.Add(new StringContent(value), name);
        }

        string[] fileFields = [SolveForm.MatrixField, SolveForm.RhsField];
        foreach (var (field, path) in fileFields.Zip(inputs))
        {
            // The file name travels in a header, between double quotes.
            var fileName = Path.GetFileName(path).Replace('"', '\'');
            form.Add(new StreamContent(UserFiles.Open(path)), field, fileName);
        }
    }

    private async Task<SolveResult> WaitForResult(RemoteServer server, string id, CancellationToken cancellation)
    {
        var route = $"solves/{id}?solution=true";
        using var line = terminal.ProgressOf("Solving");
        using var timer = new PeriodicTimer(PollInterval);
        while (true)
        {
            var report = await server.Send<SolveReport>(HttpMethod.Get, route, null, cancellation);
            if (report.Failure is not null)
            {
                throw new IOException(report.Failure);
            }

            if (report.Result.Status != SolveStatus.Running)
            {
                return report.Result;
            }

            ShowProgress(line, report.Result);
            await timer.WaitForNextTickAsync(cancellation);
        }
    }

    private static void ShowProgress(ProgressLine line, SolveResult now)
    {
        var secondsLeft = now.RoundsLeft * now.Seconds / Math.Max(now.Rounds, 1);
        var advice =
            secondsLeft > LongWaitSeconds && now.Method != SolveMethod.Cg.Name ? " (--method cg is likely faster)" : "";
        line.Report(
            now.PartDone,
            secondsLeft,
            $"round {Wording.Number(Math.Floor(now.Rounds))}, residual {Wording.Number(now.Residual, 2)}{advice}"
        );
    }

    private (PosedProblem Posed, SolveOptions Options) Pose(CancellationToken cancellation)
    {
        using var matrix = UserFiles.Open(inputs[0]);
        using var rightSide = inputs.Length > 1 ? UserFiles.Open(inputs[1]) : null;
        return settings.Pose(
            isFit,
            new NamedFile(inputs[0], matrix),
            rightSide is null ? null : new NamedFile(inputs[1], rightSide),
            terminal.Note,
            cancellation
        );
    }
}
