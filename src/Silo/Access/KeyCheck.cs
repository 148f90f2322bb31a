using AgdMarket.Core.Actors;
using AgdMarket.Core.Control;
using AgdMarket.Grains;
using AgdMarket.Grains.Markets;
using AgdMarket.Silo.Settings;

namespace AgdMarket.Silo.Access;

/// <summary>
/// Finds out whose a key is, for routes and the hub alike, and counts wrong ones against their sender.
/// </summary>
internal sealed class KeyCheck(
    AdminKey adminKey,
    MarketCatalog markets,
    CourseKeyCheck courseKeys,
    GuessThrottle throttle
)
{
    /// <summary>Null where the request has no Authorization header.</summary>
    public static string? KeyOf(HttpContext context) =>
        context.Request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) switch
        {
            [""] => null,
            [var scheme, var key] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => key,
            _ => throw AccessException.Malformed(),
        };

    public static string RequireSeatKey(string? key) => key ?? throw AccessException.Missing("a seat key");

    public bool IsAdmin(HttpContext context)
    {
        if (KeyOf(context) is not { } key)
        {
            return false;
        }

        if (adminKey.Matches(key))
        {
            return true;
        }

        throttle.NoteWrongKey(context);
        return false;
    }

    /// <summary>Without a key the caller is a viewer. A key that is not one of the market's is refused.</summary>
    public async Task<Caller> Identify(HttpContext context, string marketId, string? key)
    {
        var isAdmin = !string.IsNullOrEmpty(key) && adminKey.Matches(key);
        var keyHash = string.IsNullOrEmpty(key) || isAdmin ? null : Keys.Hash(key);
        var identity = await markets[marketId].Identify(CopyId.Parse(marketId).Copy, keyHash);
        var isUnknown = keyHash is not null && identity is { IsHost: false, Seat: null };
        var isTeacher =
            isUnknown && identity.CourseId is { } course && await courseKeys.CourseOfTeacher(key!) == course;
        if (isUnknown && !isTeacher)
        {
            throttle.NoteWrongKey(context);
            throw AccessException.Forbidden(
                "That key is not one of this market's. "
                    + "If it was a player's, she has left or been removed, or has been given another."
            );
        }

        return new Caller(marketId, isAdmin || isTeacher || identity.IsHost, identity.Seat, identity.IsSolo)
        {
            CourseId = identity.CourseId,
            SeatKeyHash = identity.Seat is null ? null : keyHash,
        };
    }

    /// <summary>The market checks the key and sets the price in one call.</summary>
    public async Task SetPrice(HttpContext context, string marketId, string? seatKey, double price)
    {
        var copy = CopyId.Parse(marketId);
        var keyHash = Keys.Hash(RequireSeatKey(seatKey));
        try
        {
            await markets.SetPrice(copy, keyHash, price);
        }
        catch (RefusedException refused) when (refused.Refusal == Refusal.Forbidden)
        {
            throttle.NoteWrongKey(context);
            throw;
        }
    }
}
