namespace AgdMarket.Formats;

/// <summary>Tables and scenarios are read whole, up to a limit.</summary>
internal static class WholeFile
{
    private const int MostBytes = 1_000_000_000;

    /// <summary>A pipe or a device does not tell its length, and is read until it ends or passes the limit.</summary>
    public static byte[] Read(Stream content, string name)
    {
        using var whole = new MemoryStream();
        var (piece, stated) = (new byte[1 << 16], content.CanSeek ? content.Length : 0);
        for (int read; Math.Max(stated, whole.Length) <= MostBytes; whole.Write(piece, 0, read))
        {
            whole.Capacity = Math.Max(whole.Capacity, (int)stated);
            if ((read = content.Read(piece)) == 0)
            {
                return whole.Length == whole.Capacity ? whole.GetBuffer() : whole.ToArray();
            }
        }

        throw new InputException($"{name} is larger than the limit of {MostBytes / 1_000_000_000} GB.");
    }
}
