namespace AgdMarket.Silo.Settings;

/// <summary>Running out of memory is no fault of the program's, so it gets words and no stack trace.</summary>
internal static class MemoryShortage
{
    public const string Message = "There is not enough memory for this. Close other programs, or try a smaller input.";

    /// <summary>Worker threads and static constructors wrap it in other exceptions.</summary>
    public static bool Caused(Exception? error) =>
        error is OutOfMemoryException
        || (error is AggregateException several && several.InnerExceptions.Any(Caused))
        || (error is not null && Caused(error.InnerException));
}
