using AgdMarket.Grains;
using AgdMarket.Grains.Markets;
using AgdMarket.Silo.Access;
using AgdMarket.Silo.Contracts;
using Microsoft.AspNetCore.Http.HttpResults;

namespace AgdMarket.Silo.Api;

/// <summary>How a host decides who plays.</summary>
internal static class AdmissionRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPut("/{id}/lock", SetLock).Allow(Who.Host).Named("setLock", "Refuse new players, or take them again");
        routes
            .MapPut("/{id}/sharing", SetSharing)
            .Allow(Who.Host)
            .Named("setSharing", "Let one browser take several seats, or stop that");
        routes
            .MapGet("/{id}/players/{playerId}", FindPlayer)
            .Allow(Who.Viewer)
            .Named("getPlayerStatus", "Whether a player still holds her seat");
        routes
            .MapDelete("/{id}/players/{playerId}", RemovePlayer)
            .Allow(Who.Host)
            .Named("removePlayer", "Remove a player, and keep her browser out");
        routes.MapDelete("/{id}/bans", LiftBans).Allow(Who.Host).Named("liftBans", "Let removed players join again");
        routes
            .MapPost("/{id}/players/{playerId}/key", ReplaceKey)
            .Allow(Who.Host)
            .Named("replaceSeatKey", "A new key for the same player and score");
    }

    private static async Task<LockSetting> SetLock(string id, LockRequest request, MarketCatalog markets)
    {
        await markets.GameOf(id).SetLocked(request.Locked);
        return new LockSetting(request.Locked);
    }

    private static async Task<SharingSetting> SetSharing(string id, SharingRequest request, MarketCatalog markets)
    {
        await markets.GameOf(id).SetSharing(request.Sharing);
        return new SharingSetting(request.Sharing);
    }

    private static async Task<FoundPlayer> FindPlayer(string id, string playerId, MarketCatalog markets) =>
        new(await markets.GameOf(id).StatusOf(playerId));

    private static async Task<NoContent> RemovePlayer(string id, string playerId, MarketCatalog markets)
    {
        await markets.GameOf(id).Release(playerId, wasRemoved: true);
        return TypedResults.NoContent();
    }

    private static async Task<NoContent> LiftBans(string id, MarketCatalog markets)
    {
        await markets.GameOf(id).LiftBans();
        return TypedResults.NoContent();
    }

    private static async Task<JoinedSeat> ReplaceKey(string id, string playerId, MarketCatalog markets)
    {
        var key = Keys.NewKey();
        return JoinedSeat.Of(await markets.GameOf(id).ReplaceKey(playerId, Keys.Hash(key)), key);
    }
}
