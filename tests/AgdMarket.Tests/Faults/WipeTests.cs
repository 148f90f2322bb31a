using System.Text;
using AgdMarket.Core.Courses;
using AgdMarket.Grains.Storage;
using AgdMarket.Silo.Backends;

namespace AgdMarket.Tests.Faults;

/// <summary>What a roster once held does not stay in the bytes of the database or its log.</summary>
public sealed class WipeTests : IDisposable
{
    private static readonly GrainId Course = GrainId.Create("course", "x");

    private readonly Scratch _folder = new();
    private readonly GrainState<RawRecord> _roster = new();
    private readonly SqliteDatabase _database;
    private readonly SqliteGrainStorage _storage;

    public WipeTests()
    {
        _database = new SqliteDatabase(_folder[Sqlite.FileName]);
        _storage = new SqliteGrainStorage(_database, new RawRecordSerializer());
    }

    public void Dispose()
    {
        _database.Dispose();
        _folder.Dispose();
    }

    [Theory]
    [InlineData(1), InlineData(200), InlineData(20_000)]
    public async Task ARosterLeavesNoTraceThoughOtherRecordsHaveMovedItAbout(int names)
    {
        await WriteAmongOtherRecords(string.Concat(Enumerable.Repeat("Ann Lee,", names)));
        Assert.True(await Sqlite.FilesHold(_folder.Root, "Ann Lee"));
        await WriteAmongOtherRecords("Bob Ray");
        Assert.False(await Sqlite.FilesHold(_folder.Root, "Ann Lee"));
        await _storage.ClearStateAsync(CourseStore.RosterName, Course, _roster);
        Assert.False(await Sqlite.FilesHold(_folder.Root, "Bob Ray"));
    }

    [Fact]
    public async Task ALogThatABackupWasReadingIsEmptiedAfterwards()
    {
        await WriteAmongOtherRecords("Ann Lee");
        using (var backup = Sqlite.Open(_folder[Sqlite.FileName]))
        {
            using var read = backup.CreateCommand();
            read.CommandText = "BEGIN; SELECT count(*) FROM records";
            await read.ExecuteScalarAsync(TestContext.Current.CancellationToken);
            await _storage.ClearStateAsync(CourseStore.RosterName, Course, _roster);
            Assert.True(await Sqlite.FilesHold(_folder.Root, "Ann Lee"));
        }

        async Task<bool> HoldsHerAfterMoreWork()
        {
            await _storage.ReadStateAsync("other", Course, new GrainState<RawRecord>());
            return await Sqlite.FilesHold(_folder.Root, "Ann Lee");
        }

        await Check.Eventually(HoldsHerAfterMoreWork, holds => !holds);
    }

    private async Task WriteAmongOtherRecords(string roster)
    {
        var random = new Random(roster.Length);
        var others = Enumerable.Range(0, 100).ToDictionary(_ => $"{random.Next()}", _ => new GrainState<RawRecord>());
        Task Resize(KeyValuePair<string, GrainState<RawRecord>> other)
        {
            other.Value.State = new(new byte[random.Next(1, 1500)]);
            return _storage.WriteStateAsync(other.Key, Course, other.Value);
        }

        _roster.State = new(Encoding.UTF8.GetBytes(roster));
        await _storage.WriteStateAsync(CourseStore.RosterName, Course, _roster);
        for (var round = 0; round < 3; round++)
        {
            await Task.WhenAll(others.Select(Resize));
        }
    }
}
