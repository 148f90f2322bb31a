using AgdMarket.Core.Frames;
using AgdMarket.Core.Players;
using AgdMarket.Core.Seats;

namespace AgdMarket.Tests.Simulated;

/// <summary>What a user was told of a request.</summary>
internal enum Outcome
{
    /// <summary>No answer came, so it may have been carried out or not.</summary>
    Unknown,
    Acknowledged,
    Refused,

    /// <summary>It could not be stored. Only a restart before storage is back may make it happen after all.</summary>
    NotStored,
}

/// <summary>One request, by the value that tells it from all others of its kind.</summary>
internal sealed class Attempt<T>(T value)
{
    public T Value => value;

    public Outcome Outcome { get; set; }
}

internal sealed class SimulatedPlayer(Player player, Seat seat)
{
    public Player Player => player;

    public Seat Seat => seat;

    public PlayerId Id { get; } = PlayerId.Parse(seat.PlayerId)!.Value;

    public List<Attempt<double>> Prices { get; } = [];

    /// <summary>Null until she asks to leave.</summary>
    public Attempt<bool>? Leaving { get; set; }

    /// <summary>Null unless her browser asks for her seat again after she has left.</summary>
    public Attempt<bool>? Returning { get; set; }

    /// <summary>Until she has set a price, a newcomer may be given her seat while she is away.</summary>
    public bool HasPriced => Prices.Exists(price => price.Outcome == Outcome.Acknowledged);
}

/// <summary>Everything that the users of a run asked for, in order, and what they were told.</summary>
internal sealed class Ledger
{
    /// <summary>Those whose joining was acknowledged.</summary>
    public List<SimulatedPlayer> Players { get; } = [];

    /// <summary>By their levels.</summary>
    public List<Attempt<double>> Shocks { get; } = [];

    public List<Attempt<double>> Speeds { get; } = [];

    public List<Attempt<MarketStatus>> Statuses { get; } = [];
}
