using AgdMarket.Core.Games;
using AgdMarket.Silo.Binding;

namespace AgdMarket.Silo.Contracts;

/// <summary>A switch for the lock.</summary>
/// <param name="Locked">Whether new players are refused.</param>
internal sealed record LockRequest(bool Locked) : IJsonRequest<LockRequest>
{
    public static LockRequest Read(RequestFields fields) => new(fields.Required(nameof(Locked), "true").Flag());
}

/// <summary>The lock as it now stands.</summary>
/// <param name="Locked">Whether new players are refused.</param>
internal sealed record LockSetting(bool Locked);

/// <summary>A switch for shared devices.</summary>
/// <param name="Sharing">Whether one browser may take more than one seat.</param>
internal sealed record SharingRequest(bool Sharing) : IJsonRequest<SharingRequest>
{
    public static SharingRequest Read(RequestFields fields) => new(fields.Required(nameof(Sharing), "true").Flag());
}

/// <summary>The switch for shared devices as it now stands.</summary>
/// <param name="Sharing">Whether one browser may take more than one seat.</param>
internal sealed record SharingSetting(bool Sharing);

/// <summary>What has become of a player. It tells a page why its key no longer works.</summary>
/// <param name="Status">Whether she still holds her seat. If she does, a refused key has been replaced.</param>
internal sealed record FoundPlayer(PlayerStatus Status);
