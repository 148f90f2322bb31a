using System.Diagnostics;

namespace AgdMarket.Tests.Commands;

[Slow]
public class MemoryShortageTests
{
    [Fact]
    public async Task RunningOutOfMemoryGivesWordsAndNoStackTrace()
    {
        using var folder = new Scratch();
        var table = folder.Write("large.csv", "a,b\n" + string.Concat(Enumerable.Repeat("1,2\n", 3_000_000)));
        var start = new ProcessStartInfo("dotnet", [ServerProcess.Program, "import", table, "--as", "spending"])
        {
            RedirectStandardError = true,
        };

        // The limit is in hexadecimal, and is 48 MB.
        start.Environment["DOTNET_GCHeapHardLimit"] = "3000000";
        using var process = Process.Start(start)!;
        var said = await process.StandardError.ReadToEndAsync(TestContext.Current.CancellationToken);
        await process.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.Equal((1, $"error: {Silo.Settings.MemoryShortage.Message}"), (process.ExitCode, said.Trim()));
    }
}
