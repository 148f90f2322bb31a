using System.Security.Cryptography;
using AgdMarket.Core.Actors;
using AgdMarket.Core.Storage;
using AgdMarket.Grains.Hosting;

namespace AgdMarket.Grains.Listings;

[GrainType("directory")]
internal sealed class DirectoryGrain : Grain, IDirectoryGrain
{
    /// <summary>
    /// There are no vowels, so that no code is a word, and no characters that look alike from the back of a lecture
    /// hall.
    /// </summary>
    private const string CodeLetters = "BCDFGHJKMNPQRSTVWXZ34679";
    private const int CodeLength = 6;

    private readonly TimeProvider _time;
    private readonly StoredRecord<Listing[]> _stored;

    public DirectoryGrain(TimeProvider time)
    {
        _time = time;

        // The record has this name in the directories of sweeps and solves too.
        _stored = new(new GrainHost(GrainContext), "markets");
    }

    private Listing[] Listings => _stored.Value ?? [];

    public override Task OnActivateAsync(CancellationToken cancellationToken) => _stored.Read();

    public async Task<Listing> Add(string id, string? origin, int mostOfOrigin)
    {
        if (Array.Find(Listings, listing => listing.Id == id) is { } existing)
        {
            return existing;
        }

        if (Listings.Count(listing => listing.Origin == origin) >= mostOfOrigin)
        {
            throw new RefusedException(
                Refusal.TooOften,
                $"This server runs at most {mostOfOrigin} such games at a time. Try again in a few minutes."
            );
        }

        await _stored.Write([.. Listings, new Listing(id, NewJoinCode(), _time.GetUtcNow(), origin)]);
        return Listings[^1];
    }

    public Task<Listing?> Find(string joinCode) =>
        Task.FromResult(Array.Find(Listings, listing => listing.JoinCode == joinCode));

    public Task<Listing?> Get(string id) => Task.FromResult(Array.Find(Listings, listing => listing.Id == id));

    public Task SwapJoinCodes(string id, string nextId)
    {
        var last = Listings.Single(listing => listing.Id == id);
        var next = Listings.Single(listing => listing.Id == nextId);
        if (next.HasInheritedCode)
        {
            return Task.CompletedTask;
        }

        Listing Swapped(Listing listing)
        {
            if (listing == last)
            {
                return last with { JoinCode = next.JoinCode };
            }

            return listing == next ? next with { JoinCode = last.JoinCode, HasInheritedCode = true } : listing;
        }

        return _stored.Write([.. Listings.Select(Swapped)]);
    }

    public async Task Remove(string id)
    {
        if (!Listings.Any(listing => listing.Id == id))
        {
            return;
        }

        try
        {
            await _stored.Write([.. Listings.Where(listing => listing.Id != id)]);
        }
        catch (IOException)
        {
            // What it lists is already erased, and lists leave out a listing that names nothing.
        }
    }

    public Task<Listing[]> List() => Task.FromResult(Listings);

    private string NewJoinCode()
    {
        string code;
        do
        {
            code = RandomNumberGenerator.GetString(CodeLetters, CodeLength);
        } while (Listings.Any(listing => listing.JoinCode == code));

        return code;
    }
}
