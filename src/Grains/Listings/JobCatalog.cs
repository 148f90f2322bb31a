using AgdMarket.Core.Actors;
using AgdMarket.Core.Control;

namespace AgdMarket.Grains.Listings;

/// <summary>
/// Creates, finds, lists and deletes sweeps, solves or courses, here all called jobs, and keeps its directory in step
/// with the grains.
/// </summary>
/// <param name="grains">The cluster.</param>
/// <param name="directoryKey">The key of its directory grain, which is stored.</param>
/// <param name="noun">What users call one such job.</param>
internal abstract class JobCatalog<TGrain, TStatus>(IGrainFactory grains, string directoryKey, string noun)
    where TGrain : IGrainWithStringKey
    where TStatus : class
{
    private IDirectoryGrain Directory => grains.GetGrain<IDirectoryGrain>(directoryKey);

    /// <summary>An id of the wrong shape activates no grain.</summary>
    public TGrain this[string id] => Ids.IsId(id) ? grains.GetGrain<TGrain>(id) : throw NoSuchJob();

    public async Task<TStatus> Status(string id) => await StatusOf(this[id]) ?? throw NoSuchJob();

    /// <summary>Newest first.</summary>
    public async Task<TStatus[]> List()
    {
        var listings = await Directory.List();
        var statuses = await Task.WhenAll(listings.Reverse().Select(listing => StatusIfReadable(listing.Id)));
        return [.. statuses.OfType<TStatus>()];
    }

    /// <summary>Refuses where there is no such job.</summary>
    public async Task Delete(string id)
    {
        try
        {
            await Status(id);
        }
        catch (RefusedException refused) when (IsUnreadable(refused))
        {
            // It exists, and deleting is all that can be done with it.
        }

        await Erase(this[id]);
        await Directory.Remove(id);
    }

    /// <summary>
    /// Lists a new id. A job is listed before it starts, so that a crash cannot leave one that nobody can find.
    /// </summary>
    protected async Task<string> AddListing()
    {
        var listing = await Directory.Add(Keys.NewId(), origin: null, mostOfOrigin: int.MaxValue);
        return listing.Id;
    }

    /// <summary>Null where the grain holds no job.</summary>
    protected abstract Task<TStatus?> StatusOf(TGrain grain);

    protected abstract Task Erase(TGrain grain);

    private static bool IsUnreadable(RefusedException refused) => refused.Refusal == Refusal.Conflict;

    /// <summary>One job whose record cannot be read must not hide the others.</summary>
    private async Task<TStatus?> StatusIfReadable(string id)
    {
        try
        {
            return await StatusOf(this[id]);
        }
        catch (RefusedException refused) when (IsUnreadable(refused))
        {
            return null;
        }
    }

    private RefusedException NoSuchJob() =>
        new(Refusal.NotFound, $"There is no such {noun}. It may have been deleted.");
}
