using AgdMarket.Load;

// Starts servers of its own on loopback for each case, loads them for a fixed time, and stops them.
Dictionary<string, Func<Trial, Task>> cases = new()
{
    ["demo"] = Idle.Demo,
    ["paused"] = Idle.PausedHall,
    ["players"] = trial => Players.Run(trial, count: 1000),
    ["hall"] = trial => Players.Run(trial, count: 3000),
    ["cluster"] = trial => Cluster.Run(trial, count: 1000),
    ["homework"] = Homework.OnOneServer,
    ["homework-cluster"] = Homework.OnTwoNodes,
    ["homework-stopped"] = Homework.Stopped,
    ["audience"] = trial => Viewers.Run(trial, count: 500),
    ["viewers"] = trial => Viewers.Run(trial, count: 10_000),
    ["sellers"] = Markets.Large,
    ["overload"] = Markets.Overload,
    ["long"] = Markets.Long,
};
if (Options.Parse(args) is not { } options || !options.Cases.All(cases.ContainsKey))
{
    Console.Error.WriteLine($"{Options.Usage}\nThe cases: {string.Join(' ', cases.Keys)}");
    return 2;
}

HubSocket.ReadWithoutThreadPool();
foreach (var name in options.Cases)
{
    Console.WriteLine($"== {name}");
    var table = new FigureTable(options.Programs.Length);
    for (var round = 0; round < options.Rounds; round++)
    {
        // The builds take turns at going first.
        var columns = Enumerable.Range(0, options.Programs.Length);
        foreach (var column in round % 2 == 0 ? columns : columns.Reverse())
        {
            await using var trial = new Trial(options.Programs[column], options);
            await cases[name](trial);
            table.Add(column, trial.Figures);
        }
    }

    table.Print();
}

return 0;
