using AgdMarket.Grains;
using AgdMarket.Grains.Markets;
using AgdMarket.Silo.Hosting;

namespace AgdMarket.Silo.Api;

internal enum Role
{
    Viewer,
    Host,
}

internal sealed class AccessException(int status, string message) : Exception(message)
{
    public int Status => status;
}

/// <summary>Decides what a key may do. A missing key is 401, and a wrong one is 403 even where none is needed.</summary>
internal sealed class Access(AdminKey adminKey, MarketCatalog markets)
{
    public static string? KeyOf(HttpRequest request) => request.Headers.Authorization.ToString().Split(' ', 2, StringSplitOptions.TrimEntries) switch
    {
        [""] => null,
        [var scheme, var key] when scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase) => key,
        _ => throw new AccessException(StatusCodes.Status401Unauthorized, "Send the key as: Authorization: Bearer KEY"),
    };

    public void RequireAdmin(HttpRequest request)
    {
        if (!adminKey.Matches(KeyOf(request) ?? throw Missing("the admin key")))
        {
            throw new AccessException(StatusCodes.Status403Forbidden, "That is not the admin key. The server prints a link with it when it starts.");
        }
    }

    public async Task<IMarketGrain> RequireHost(HttpRequest request, string id)
    {
        await RoleOf(id, KeyOf(request) ?? throw Missing("this market's host key, or the admin key"));
        return markets[id];
    }

    public async Task<IMarketGrain> RequireViewer(HttpRequest request, string id)
    {
        await RoleOf(id, KeyOf(request));
        return markets[id];
    }

    public async Task<Role> RoleOf(string id, string? key)
    {
        var hostKeyHash = await markets[id].HostKeyHash();
        return string.IsNullOrEmpty(key) ? Role.Viewer
            : adminKey.Matches(key) || Keys.Matches(key, hostKeyHash) ? Role.Host
            : throw new AccessException(StatusCodes.Status403Forbidden, "That key is not one of this market's.");
    }

    private static AccessException Missing(string what) =>
        new(StatusCodes.Status401Unauthorized, $"This needs {what}. Send it as: Authorization: Bearer KEY");
}
