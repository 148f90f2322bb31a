namespace AgdMarket.Core.Seats;

/// <summary>A player is whoever holds the key that has this hash.</summary>
/// <remarks>This is a stored format.</remarks>
internal sealed record Player(string Name, string KeyHash)
{
    public const string ErasedName = "Erased player";

    /// <summary>No key has this for its hash.</summary>
    public const string NoKey = "";

    /// <summary>The hash of the token that her browser keeps. Null for a bot, which sends none.</summary>
    public string? BrowserHash { get; init; }

    /// <summary>Her <see cref="Person"/>, where that is not the hash of her key.</summary>
    public string? PersonId { get; init; }

    /// <summary>Who she is in every round of a lesson, whichever key and browser she has by then.</summary>
    public string Person => PersonId ?? KeyHash;

    /// <summary>The same person with another key, in a browser or in none yet.</summary>
    public Player WithKey(string keyHash, string? browserHash) =>
        this with
        {
            KeyHash = keyHash,
            BrowserHash = browserHash,
            PersonId = Person,
        };

    public static Player Erased(string person) => new(ErasedName, NoKey) { PersonId = person };
}
