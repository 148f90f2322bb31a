using AgdMarket.Core.Actors;

namespace AgdMarket.Core.Storage;

/// <summary>A stored record that is loaded when it is first used, and whose changes run one at a time.</summary>
internal sealed class LazyRecord<T>(IActorHost host, string name)
    where T : class
{
    private readonly StoredRecord<T> _record = new(host, name);
    private readonly SerialQueue _changes = new();
    private Task? _loading;

    /// <summary>Null where there is no record.</summary>
    public async Task<T?> Read()
    {
        await Load();
        return _record.Value;
    }

    /// <summary>Stores what a change makes of the record, unless it returns the very one that it was given.</summary>
    /// <param name="change">It may throw to refuse, and nothing is stored.</param>
    public Task Change(Func<T?, T?> change) =>
        _changes.RunUnlessFull(async () =>
        {
            var before = await Read();
            var after = change(before);
            if (!ReferenceEquals(after, before))
            {
                await (after is null ? _record.Clear() : _record.Write(after));
            }
        });

    /// <summary>It works for an unreadable record too, and needs no room in storage.</summary>
    public Task Clear() =>
        _changes.Run(async () =>
        {
            await Load();
            await _record.Clear();
        });

    private Task Load()
    {
        if (_loading is null || _loading.IsFaulted)
        {
            _loading = _record.Load();
        }

        return _loading;
    }
}
