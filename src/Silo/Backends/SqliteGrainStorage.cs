using System.Runtime.InteropServices;
using AgdMarket.Core.Courses;
using AgdMarket.Grains.Storage;
using Orleans.Storage;

namespace AgdMarket.Silo.Backends;

/// <summary>
/// Orleans grain storage in SQLite. A write goes through only if the record still has the ETag that its writer last
/// saw.
/// </summary>
internal sealed class SqliteGrainStorage(SqliteDatabase database, IGrainStorageSerializer serializer) : IGrainStorage
{
    /// <summary>An ETag is this and a count, so none comes twice, across restarts too.</summary>
    private readonly string _etagPrefix = Guid.NewGuid().ToString("N");
    private long _writes;

    public async Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var (etag, data) = await database.Run(
            "SELECT etag, data FROM records WHERE grain = $1 AND name = $2",
            [grainId.ToString(), stateName],
            command =>
            {
                using var row = command.ExecuteReader();
                return row.Read() ? (row.GetString(0), row.GetFieldValue<byte[]>(1)) : default((string?, byte[]?));
            },
            SqliteAccess.Read
        );
        grainState.ETag = etag;
        grainState.RecordExists = data is not null;
        if (data is not null)
        {
            grainState.State = serializer.Deserialize<T>(
                new BinaryData(IsPersonal(stateName) ? Unpadded(data) : data)
            )!;
        }
    }

    public async Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        var etag = $"{_etagPrefix}{Interlocked.Increment(ref _writes):x}";
        var data = ArrayOf(serializer.Serialize(grainState.State));
        object[] record = [grainId.ToString(), stateName, etag, IsPersonal(stateName) ? Padded(data) : data];
        var access = grainState is IRoutineWrite ? SqliteAccess.RoutineWrite : SqliteAccess.Write;
        if (grainState.ETag is null)
        {
            await ChangeOne(
                "INSERT INTO records (grain, name, etag, data) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING",
                record,
                access
            );
        }
        else
        {
            await ChangeOne(
                "UPDATE records SET etag = $3, data = $4 WHERE grain = $1 AND name = $2 AND etag = $5",
                [.. record, grainState.ETag],
                access
            );
        }

        grainState.ETag = etag;
        grainState.RecordExists = true;
    }

    public async Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        await ChangeOne(
            "DELETE FROM records WHERE grain = $1 AND name = $2 AND etag = $3",
            [grainId.ToString(), stateName, grainState.ETag ?? ""],
            SqliteAccess.Delete
        );
        grainState.ETag = null;
        grainState.RecordExists = false;
    }

    /// <summary>Whether what a record held must not stay in the file once it is replaced or deleted.</summary>
    private static bool IsPersonal(string stateName) => stateName == CourseStore.RosterName;

    private static byte[] Unpadded(byte[] data) => data.AsSpan().TrimStart((byte)' ').ToArray();

    /// <summary>
    /// SQLite keeps the start of a row in a page that it shares, and may leave copies behind when it moves rows about.
    /// After a page of spaces, all the data is in overflow pages, which never move, and so can be wiped.
    /// </summary>
    private byte[] Padded(byte[] data) => [.. Enumerable.Repeat((byte)' ', database.PageBytes), .. data];

    /// <summary>It copies the bytes only if they are not a whole array already.</summary>
    private static byte[] ArrayOf(ReadOnlyMemory<byte> bytes) =>
        MemoryMarshal.TryGetArray(bytes, out var part) && part.Array?.Length == bytes.Length
            ? part.Array
            : bytes.ToArray();

    /// <summary>
    /// Runs a statement that must change one record. Its first parameters are the grain and the name.
    /// </summary>
    private async Task ChangeOne(string sql, object[] parameters, SqliteAccess access)
    {
        var wipes = IsPersonal((string)parameters[1]);
        if (await database.Run(sql, parameters, command => command.ExecuteNonQuery(), access, wipes) != 1)
        {
            throw new InconsistentStateException(
                $"The record {parameters[1]} of {parameters[0]} was changed by someone else."
            );
        }
    }
}
