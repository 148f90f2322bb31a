using System.Globalization;

namespace AgdMarket.Grains.Descent;

/// <summary>An agent's grain key: the group that she belongs to, such as a market, and her index among her kind there.</summary>
internal readonly record struct AgentKey(string Group, int Index)
{
    public static AgentKey Parse(string key)
    {
        var split = key.LastIndexOf('.');
        return new AgentKey(key[..split], int.Parse(key.AsSpan(split + 1), CultureInfo.InvariantCulture));
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"{Group}.{Index}");
}
