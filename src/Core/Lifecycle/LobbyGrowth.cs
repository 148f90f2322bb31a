namespace AgdMarket.Core.Lifecycle;

/// <summary>Adds copies to a lobby as it fills. The joins that wait for room share one change.</summary>
internal sealed class LobbyGrowth(MarketActor actor)
{
    /// <summary>Every growth briefs all agents, so a large lobby grows by at least one copy in this many.</summary>
    private const int CopiesPerExtraCopy = 10;

    private Task _growing = Task.CompletedTask;
    private int _copiesWanted;

    /// <summary>How many copies a market may come to have.</summary>
    public static int MostCopies(LiveMarket market) =>
        market.Control.JoinRules.Grows && market.Summary.IsLobby
            ? market.Control.MostCopiesOf(market.Scenario)
            : market.Copies.Count;

    /// <summary>Ends when no growth is under way, and the market has so many copies or as many as it may.</summary>
    public async Task To(LiveMarket market, int copies)
    {
        _copiesWanted = Math.Max(_copiesWanted, copies);
        while (!_growing.IsCompleted || (copies > market.Copies.Count && MostCopies(market) > market.Copies.Count))
        {
            if (_growing.IsCompleted)
            {
                _growing = actor.InTurn(Grow);
            }

            await _growing;
        }
    }

    private Task Grow(LiveMarket market)
    {
        // The game may have started while this waited for its turn.
        var now = market.Copies.Count;
        var copies = Math.Min(Math.Max(_copiesWanted, now + (now / CopiesPerExtraCopy)), MostCopies(market));
        return copies > now ? market.Grow(copies) : Task.CompletedTask;
    }
}
