using Microsoft.Extensions.DependencyInjection;
using Orleans.Providers;
using Orleans.Storage;

namespace AgdMarket.Grains.Storage;

/// <summary>
/// One named record of a grain, in the default grain storage. Unlike IPersistentState it is read only when asked for, may
/// be named at run time, and never shows a value that failed to be stored.
/// </summary>
internal sealed class StoredRecord<T>(IGrainContext grain, string name)
    where T : class
{
    private readonly IGrainStorage _storage =
        grain.ActivationServices.GetRequiredKeyedService<IGrainStorage>(ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME);

    private string? _etag;
    private bool _isInStep;

    public T? Value { get; private set; }

    public async Task<T?> Read()
    {
        var state = new GrainState<T>();
        await _storage.ReadStateAsync(name, grain.GrainId, state);
        (Value, _etag, _isInStep) = (state.RecordExists ? state.State : null, state.ETag, true);
        return Value;
    }

    public Task Write(T value) => Change(value, state => _storage.WriteStateAsync(name, grain.GrainId, state));

    public Task Clear() => Change(null, state => _storage.ClearStateAsync(name, grain.GrainId, state));

    private async Task Change(T? value, Func<GrainState<T>, Task> change)
    {
        // A write that seemed to fail may have gone through, and left another ETag.
        if (!_isInStep)
        {
            await Read();
        }

        var state = new GrainState<T>(value!, _etag);
        _isInStep = false;
        try
        {
            await change(state);
        }
        catch (InconsistentStateException)
        {
            // Another activation has written, so this one must give way.
            grain.Deactivate(new DeactivationReason(DeactivationReasonCode.ApplicationError, "Another activation stored this grain's state."));
            throw;
        }

        (Value, _etag, _isInStep) = (value, state.ETag, true);
    }
}
