using Microsoft.Data.Sqlite;

namespace AgdMarket.Silo.Backends;

/// <summary>
/// Copies SQLite's write-ahead log into its file on a connection of its own, so that a player's price does not wait for
/// the copying.
/// </summary>
internal sealed class SqliteCheckpointer : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    private readonly SqliteConnection _connection;
    private readonly ManualResetEventSlim _stop = new();
    private readonly Lock _gate = new();
    private readonly Thread _thread;

    public SqliteCheckpointer(string connectionString)
    {
        _connection = new SqliteConnection(connectionString);
        _connection.Open();
        Execute("PRAGMA fullfsync = ON");

        // A connection finds the log only when it first reads.
        Execute("PRAGMA user_version");
        _thread = new Thread(CheckpointUntilStopped) { IsBackground = true, Name = "SQLite log" };
        _thread.Start();
    }

    /// <summary>
    /// Copies the whole log now, and gives its room back to the disk. A full disk, or another program that is reading,
    /// can prevent that, and then it returns false.
    /// </summary>
    public bool EmptyLog()
    {
        lock (_gate)
        {
            var mode = SQLitePCL.raw.SQLITE_CHECKPOINT_TRUNCATE;
            var result = SQLitePCL.raw.sqlite3_wal_checkpoint_v2(_connection.Handle, "main", mode, out _, out _);
            return result == SQLitePCL.raw.SQLITE_OK;
        }
    }

    public void Dispose()
    {
        _stop.Set();
        _thread.Join();
        _connection.Dispose();
        _stop.Dispose();
    }

    private void CheckpointUntilStopped()
    {
        while (!_stop.Wait(Interval))
        {
            Execute("PRAGMA wal_checkpoint(PASSIVE)");
        }
    }

    private void Execute(string sql)
    {
        lock (_gate)
        {
            // A failure here shows in the next write.
            SQLitePCL.raw.sqlite3_exec(_connection.Handle, sql);
        }
    }
}
