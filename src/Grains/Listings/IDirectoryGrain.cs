using Orleans.Concurrency;

namespace AgdMarket.Grains.Listings;

/// <summary>
/// The list of a server's markets, sweeps, solves or courses, depending on the grain's key. Each is added before it is
/// opened and removed after it is erased, so a crash cannot leave one that is not listed.
/// </summary>
[Alias("directory")]
internal interface IDirectoryGrain : IGrainWithStringKey
{
    /// <summary>
    /// Adds a listing with a join code that no other has, or returns the one that already has this id. It refuses if
    /// there are already <paramref name="mostOfOrigin"/> listings of that origin.
    /// </summary>
    [Alias("add")]
    Task<Listing> Add(string id, string? origin, int mostOfOrigin);

    [Alias("find"), AlwaysInterleave]
    Task<Listing?> Find(string joinCode);

    [Alias("get"), AlwaysInterleave]
    Task<Listing?> Get(string id);

    /// <summary>Swaps the codes of a market and its rematch. Asking again changes nothing.</summary>
    [Alias("handOnCode")]
    Task SwapJoinCodes(string id, string nextId);

    /// <summary>It does not fail for want of room, but then leaves a listing that names nothing.</summary>
    [Alias("remove")]
    Task Remove(string id);

    /// <summary>Oldest first.</summary>
    [Alias("list")]
    Task<Listing[]> List();
}

/// <summary>A market, a sweep or a solve in its directory.</summary>
/// <remarks>This is a stored format.</remarks>
/// <param name="Id">The key of its grain.</param>
/// <param name="JoinCode">What players type to join it. Only a market's is used.</param>
/// <param name="Created">When it was listed.</param>
/// <param name="Origin">Marks a market that the server opened by itself or for a visitor. Otherwise it is null.</param>
/// <param name="HasInheritedCode">
/// Whether it is a rematch that has been given the join code of the game before it.
/// </param>
internal sealed record Listing(
    string Id,
    string JoinCode,
    DateTimeOffset Created,
    string? Origin,
    bool HasInheritedCode = false
);
