using System.Security.Cryptography;
using AgdMarket.Formats.Scenarios;
using AgdMarket.Grains.Markets;

namespace AgdMarket.Silo.Hosting;

/// <summary>The market that the server starts by itself: the scenario on its command line, or else the demo.</summary>
internal sealed class OpeningMarket(ServerSettings settings, MarketCatalog markets)
{
    public const string DemoOrigin = "demo";

    private readonly string _origin = settings.Scenario is { } scenario
        ? "serve:" + Convert.ToHexStringLower(SHA256.HashData(ScenarioWriter.ToBytes(scenario)))
        : DemoOrigin;

    public string? Id { get; private set; }

    public bool IsDemo => settings.Scenario is null;

    public string PagePath => IsDemo ? "/demo" : IsGame ? $"/host/{Id}" : $"/markets/{Id}";

    private bool IsGame => settings.Scenario?.Game is not null;

    /// <summary>Takes up the market that an earlier start left unfinished, or opens a new one. Old demos are not worth keeping.</summary>
    public async Task Ensure()
    {
        var earlier = (await markets.List()).Where(market => market.Listing.Origin == _origin).ToList();
        var unfinished = earlier.Select(market => market.Summary).FirstOrDefault(summary => summary is { Status: not MarketStatus.Finished });
        Id = unfinished?.Id ?? (await markets.Create(new MarketRequest(settings.Scenario ?? Examples.Read(Examples.Demo), settings.DaysPerSecond, IsGame) { Origin = _origin })).Id;
        if (unfinished is not null && settings.DaysPerSecond is { } speed)
        {
            await markets[Id].SetSpeed(speed);
        }

        foreach (var (listing, _) in earlier.Where(market => IsDemo && market.Listing.Id != Id))
        {
            await markets.Delete(listing.Id);
        }
    }
}
