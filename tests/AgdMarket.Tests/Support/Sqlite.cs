using System.Diagnostics;
using Microsoft.Data.Sqlite;

namespace AgdMarket.Tests.Support;

/// <summary>Reaches into a data folder's database, also while a server has it open.</summary>
internal static class Sqlite
{
    public const string FileName = "agdmarket.db";

    public static SqliteConnection Open(string path, SqliteOpenMode mode = SqliteOpenMode.ReadWrite)
    {
        var database = new SqliteConnection($"Data Source={path};Mode={mode};Pooling=False");
        database.Open();
        return database;
    }

    public static T Query<T>(string path, string sql)
    {
        using var database = Open(path, SqliteOpenMode.ReadOnly);
        using var query = new SqliteCommand(sql, database);
        return (T)query.ExecuteScalar()!;
    }

    /// <summary>
    /// Whether some text is anywhere in the bytes of a folder's database or its log. Another process reads them,
    /// because
    /// closing a file drops all the locks that this one has on it.
    /// </summary>
    public static async Task<bool> FilesHold(string folder, string text)
    {
        var path = Path.Combine(folder, FileName);
        using var grep = Process.Start("grep", ["-qaF", "-e", text, path, path + "-wal"]);
        await grep.WaitForExitAsync();
        Assert.InRange(grep.ExitCode, 0, 1);
        return grep.ExitCode == 0;
    }

    public static void Execute(string path, string sql)
    {
        using var database = Open(path);
        using var command = new SqliteCommand(sql, database);
        command.ExecuteNonQuery();
    }
}
