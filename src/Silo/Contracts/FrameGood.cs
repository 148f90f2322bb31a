using AgdMarket.Core.Frames;

namespace AgdMarket.Silo.Contracts;

/// <summary>
/// A good and its seller in a frame. A running game hides other sellers' demand and books from a player.
/// </summary>
internal sealed record FrameGood
{
    /// <summary>The good's name.</summary>
    public required string Name { get; init; }

    /// <summary>An emoji or a few characters to show for the good, if the scenario gives any.</summary>
    public string? Icon { get; init; }

    /// <summary>The price of one unit.</summary>
    public required double Price { get; init; }

    /// <summary>Demand over supply, less 1. A player sees her own as delayed as the rule's.</summary>
    public double? ExcessDemand { get; init; }

    /// <summary>The units in the warehouse.</summary>
    public double? Stock { get; init; }

    /// <summary>The units sold so far.</summary>
    public double? Sold { get; init; }

    /// <summary>The units that were wanted while the warehouse was empty.</summary>
    public double? Unmet { get; init; }

    /// <summary>The units that were made while the warehouse was full.</summary>
    public double? Spoiled { get; init; }

    /// <summary>The money taken so far.</summary>
    public double? Revenue { get; init; }

    /// <summary>It grows by (2 × stock ÷ capacity - 1)² a day.</summary>
    public double? Imbalance { get; init; }

    /// <summary>Who sets the price just now.</summary>
    public required Controller Controller { get; init; }

    /// <summary>The units made in a day.</summary>
    public required double Supply { get; init; }

    /// <summary>The units that the warehouse holds. Half full is ideal.</summary>
    public required double Capacity { get; init; }

    /// <summary>How many turns the seller has taken.</summary>
    public long? Updates { get; init; }

    /// <summary>The price at equilibrium, where it is known. It is 0 for a free good.</summary>
    public double? EquilibriumPrice { get; init; }

    /// <summary>The name of the player who holds the seat.</summary>
    public string? Player { get; init; }

    /// <summary>What that player sees of her seat.</summary>
    public SeatFrame? Seat { get; init; }
}

/// <summary>Who sets a good's price.</summary>
internal enum Controller
{
    Rule,
    Player,
}
