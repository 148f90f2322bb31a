using AgdMarket.Formats;

namespace AgdMarket.Silo.Hosting;

/// <summary>The folder that holds a server's database and admin key. One server at a time holds it.</summary>
internal sealed class DataFolder : IDisposable
{
    private const string LockName = "server.lock";

    private readonly FileStream _lock;

    public DataFolder(string path, string? ifTaken = null)
    {
        try
        {
            FullPath = Directory.CreateDirectory(path).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--data: {Spelling.Quote(path)} cannot be used as a data folder. {error.Message}");
        }

        try
        {
            // The system releases this lock however the process ends, so a crash leaves nothing to clean up.
            _lock = new FileStream(Path.Combine(FullPath, LockName), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (File.Exists(Path.Combine(FullPath, LockName)))
        {
            throw new IOException(ifTaken ?? $"Another server is using the data folder {FullPath}. Stop it, or give this one its own folder with --data.", error);
        }
    }

    public static string DefaultPath =>
        Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), "agdmarket");

    public string FullPath { get; }

    public string DatabasePath => Path.Combine(FullPath, "agdmarket.db");

    public string AdminKeyPath => Path.Combine(FullPath, "admin-key");

    public void Dispose() => _lock.Dispose();
}
