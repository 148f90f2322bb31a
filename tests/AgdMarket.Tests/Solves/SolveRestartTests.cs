using System.Net.Http.Headers;
using System.Text.Json.Nodes;

namespace AgdMarket.Tests.Solves;

[Slow]
public sealed class SolveRestartTests
{
    [Fact]
    public async Task AFitThatACrashCutsShortStartsAgainAndGivesItsCoefficients()
    {
        using var folder = new Scratch();
        string path;
        await using (var server = await ServerProcess.Start(folder.Root))
        {
            path = "/api/solves/" + await StartFit(server);
            Assert.Equal("running", (await server.Do("GET", path))["result"]!.Text("status"));
        }

        await using var restarted = await ServerProcess.Start(folder.Root);
        var ended = await Check.Eventually(
            () => restarted.Do("GET", path + "?solution=true"),
            report => report["failure"] is not null || report["result"]!.Text("status") != "running",
            "the solve ends"
        );
        Assert.Null(ended["failure"]);
        var solution = ended["result"]!.List("solution").Select(value => (double)value);
        Assert.Equal([1, 2, 3], solution, (want, got) => Math.Abs(want - got) < 1e-4);
    }

    /// <summary>Grains keep to the wall clock, so this takes many rounds of 25 ms on any machine.</summary>
    private static async Task<string> StartFit(ServerProcess server)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.DefaultRequestHeaders.Authorization = new AuthenticationHeaderValue("Bearer", server.AdminKey);
        using var form = new MultipartFormDataContent
        {
            { new StringContent("a,b,y\n1,2,9\n5,2,17\n1,7,24\n5,8,35\n"), "matrix", "t.csv" },
            { new StringContent("fit"), "command" },
            { new StringContent("y"), "target" },
            { new StringContent("grains"), "engine" },
            { new StringContent("1e-13"), "tol" },
        };
        var cancellation = TestContext.Current.CancellationToken;
        using var response = await http.PostAsync(server.Address + "/api/solves", form, cancellation);
        response.EnsureSuccessStatusCode();
        return JsonNode.Parse(await response.Content.ReadAsStringAsync(cancellation))!.Text("id");
    }
}
