namespace AgdMarket.Formats;

/// <summary>A user's mistake. The message gives the place, the cause and the remedy, and is shown as it is.</summary>
internal sealed class InputException(string message) : Exception(message)
{
    /// <summary>For a mistake in JSON, what a form needs to show it in place.</summary>
    public JsonFault? Fault { get; init; }
}

/// <summary>The keys and indexes that lead to a value, and what is wrong with it. The names are part of the API.</summary>
internal sealed record JsonFault(object[] Path, string Cause);
