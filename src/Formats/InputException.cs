namespace AgdMarket.Formats;

/// <summary>A user's mistake. The message gives the place, the cause and the remedy, and is shown as it is.</summary>
internal sealed class InputException(string message) : Exception(message);
