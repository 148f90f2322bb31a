using AgdMarket.Core.Frames;
using AgdMarket.Core.Players;
using AgdMarket.Formats;
using AgdMarket.Formats.Json;
using AgdMarket.Formats.Scenarios;
using AgdMarket.Silo.Binding;

namespace AgdMarket.Silo.Contracts;

/// <summary>A market as its join code shows it.</summary>
/// <param name="MarketId">Its id.</param>
/// <param name="Name">The scenario's name.</param>
/// <param name="Status">Whether its clock runs.</param>
/// <param name="FreeSeats">
/// How many more players it has room for. That counts the copies that a lobby may add, and the seats of absent players
/// who have set no price.
/// </param>
/// <param name="Locked">Whether new players are refused all the same.</param>
/// <param name="Sharing">Whether one browser may take more than one seat.</param>
/// <param name="CourseId">The course whose students alone may join, each with her student key.</param>
internal sealed record FoundGame(
    string MarketId,
    string Name,
    MarketStatus Status,
    int FreeSeats,
    bool Locked,
    bool Sharing,
    string? CourseId
);

/// <summary>A player who wants a seat.</summary>
/// <param name="JoinCode">The code from the host's page, in any case.</param>
/// <param name="Name">
/// What others see her as, in up to 40 characters. Only a student, who has a nickname, may leave it out.
/// </param>
/// <param name="Good">The good that she wants to sell. By default she gets the first free seat.</param>
/// <param name="Browser">
/// A random token of 16 to 100 characters that her browser keeps. One that has played in this round gets the same
/// player back, with a new key.
/// </param>
/// <param name="Another">Whether she is not the player that the browser has. The host must allow sharing.</param>
internal sealed record JoinRequest(string JoinCode, string? Name, string? Good, string? Browser, bool? Another)
    : IJsonRequest<JoinRequest>
{
    public static int MostBytes => RequestBodies.MostBytesFromPlayers;

    /// <summary>Whether a name is needed depends on the game, so the error waits until that is known.</summary>
    private InputException? NameIsMissing { get; init; }

    public static JoinRequest Read(RequestFields fields) =>
        new(
            fields.Required(nameof(JoinCode), "\"BCD346\"").Text(),
            fields.Optional(nameof(Name))?.PlayerName(),
            fields.Optional(nameof(Good))?.Name(),
            fields.Optional(nameof(Browser)) is { } browser ? BrowserRequest.ReadToken(browser) : null,
            fields.Optional(nameof(Another))?.Flag()
        )
        {
            NameIsMissing = fields.Optional(nameof(Name)) is null ? fields.Missing(nameof(Name), "\"Ann\"") : null,
        };

    public string RequireName() => Name ?? throw NameIsMissing!;
}

/// <summary>The browser that a seat has moved to.</summary>
/// <param name="Browser">The token that the browser keeps, as in a join.</param>
internal sealed record BrowserRequest(string Browser) : IJsonRequest<BrowserRequest>
{
    private const int ShortestToken = 16;
    private const int LongestToken = 100;

    public static int MostBytes => RequestBodies.MostBytesFromPlayers;

    public static BrowserRequest Read(RequestFields fields) =>
        new(ReadToken(fields.Required(nameof(Browser), "\"4f9c2a7be01d83c6\"")));

    /// <summary>A token opens its player's seat, so it must be too long to guess.</summary>
    public static string ReadToken(JsonPlace place) =>
        place.Text() is { Length: >= ShortestToken and <= LongestToken } token
            ? token
            : throw place.Error($"a browser's token must have {ShortestToken} to {LongestToken} random characters.");
}

/// <summary>A one-player game to start.</summary>
/// <param name="Example">The built-in game. The default is bakery.</param>
/// <param name="Name">The player's name.</param>
/// <param name="Paused">Whether it waits at day 0 until she resumes it.</param>
internal sealed record PlayAloneRequest(string? Example, string? Name, bool? Paused) : IJsonRequest<PlayAloneRequest>
{
    public static int MostBytes => RequestBodies.MostBytesFromPlayers;

    public static PlayAloneRequest Read(RequestFields fields) =>
        new(
            fields.Optional(nameof(Example))?.Text(),
            fields.Optional(nameof(Name))?.PlayerName(),
            fields.Optional(nameof(Paused))?.Flag()
        );
}

/// <summary>A seat that has been taken.</summary>
/// <param name="MarketId">The id of the copy that it is in.</param>
/// <param name="Good">The good that she sells.</param>
/// <param name="SeatKey">The key that sets her price. It is told only this once.</param>
/// <param name="PlayerId">Her id in the standings.</param>
/// <param name="Name">What others see her as. It has a number added if the name was taken.</param>
internal sealed record JoinedSeat(string MarketId, string Good, string SeatKey, string PlayerId, string Name)
{
    public static JoinedSeat Of(Seat seat, string key) => new(seat.MarketId, seat.Good, key, seat.PlayerId, seat.Name);
}

/// <summary>A player's new price.</summary>
/// <param name="Price">It must be within her minPrice and maxPrice.</param>
internal sealed record PriceRequest(double Price) : IJsonRequest<PriceRequest>
{
    private static readonly NumberRange Prices = new("a price", 0, double.MaxValue, ExcludesMin: true);

    public static int MostBytes => RequestBodies.MostBytesFromPlayers;

    public static PriceRequest Read(RequestFields fields) => new(fields.Required(nameof(Price), "2.5").Number(Prices));
}

/// <summary>A price that has been set and stored.</summary>
/// <param name="Price">The price as it was sent.</param>
internal sealed record StoredPrice(double Price);
