using AgdMarket.Silo.Api;
using Microsoft.AspNetCore.SignalR;

namespace AgdMarket.Silo.Hubs;

/// <summary>Sends <c>Frame</c> to those who watch a market, and <c>Gone</c> when it is deleted.</summary>
internal sealed class MarketHub(Access access, Audience audience) : Hub
{
    public async Task Watch(string id, string? key)
    {
        try
        {
            await audience.Add(Context.ConnectionId, id, await access.RoleOf(id, key));
        }
        catch (Exception error) when (error is not HubException && Problems.Describe(error) is { Status: not StatusCodes.Status500InternalServerError } problem)
        {
            throw new HubException($"{problem.Status}: {problem.Detail}");
        }
    }

    public void Unwatch(string id) => audience.Remove(Context.ConnectionId, id);

    public override Task OnDisconnectedAsync(Exception? exception)
    {
        audience.Remove(Context.ConnectionId, null);
        return Task.CompletedTask;
    }
}

internal static class MarketHubSetup
{
    public static IServiceCollection AddMarketHub(this IServiceCollection services)
    {
        services.AddSignalR(hub => hub.KeepAliveInterval = TimeSpan.FromSeconds(3)).AddJsonProtocol(json => PublicJson.Apply(json.PayloadSerializerOptions));
        return services.AddSingleton<Audience>();
    }
}
