using System.Text.Json;
using AgdMarket.Core.Solves;
using AgdMarket.Core.Storage;

namespace AgdMarket.Tests.Seams;

/// <summary>What must hold of every registered solve method.</summary>
public sealed class MethodTests
{
    /// <summary>Without a right-hand side, its solution is all ones.</summary>
    private const string Matrix =
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 5\n1 1 4\n2 2 5\n3 3 3\n2 1 1\n3 2 -1\n";

    public static TheoryData<string> Methods => [.. SolveMethod.All.Select(method => method.Name)];

    [Theory, MemberData(nameof(Methods))]
    public async Task AMethodSolvesASmallSystem(string method)
    {
        var solution = (await Solve(method)).Json.List("solution");
        Assert.Equal(3, solution.Length);
        Assert.All(solution, value => Check.Near(1, (double)value, 1e-6));
    }

    [Theory, MemberData(nameof(Methods))]
    public async Task OnlyThePapersDescentIsCalledProved(string method) =>
        Assert.Equal(method is "auto" or "agd" or "sync", (bool)(await Solve(method)).Json["withinProof"]!);

    [Theory, MemberData(nameof(Methods))]
    public void AMethodIsStoredByItsName(string method)
    {
        var options = new SolveOptions { Method = SolveMethod.All.Single(known => known.Name == method) };
        var stored = JsonSerializer.Serialize(options, StoredJson.Options);
        Assert.Contains($"\"method\":\"{method}\"", stored);
        Assert.Equal(options, JsonSerializer.Deserialize<SolveOptions>(stored, StoredJson.Options));
    }

    private static async Task<Ran> Solve(string method)
    {
        using var folder = new Scratch();
        return await Ran.Successfully("solve", folder.Write("small.mtx", Matrix), "--method", method, "--json");
    }
}
