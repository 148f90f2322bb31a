using AgdMarket.Core.Courses;
using AgdMarket.Core.Marks;
using AgdMarket.Grains.Listings;
using AgdMarket.Grains.Markets;
using AgdMarket.Grains.Marks;

namespace AgdMarket.Grains.Courses;

/// <summary>Creates, finds and lists a server's courses, and erases them or their parts with their markets.</summary>
internal sealed class CourseCatalog(IGrainFactory grains, MarketCatalog markets)
    : JobCatalog<ICourseGrain, CourseSummary>(grains, "courses", "course")
{
    public async Task<(string Id, string Key)> Create(string name)
    {
        var id = await AddListing();
        var key = CourseKeys.NewTeachersKey(id);
        await this[id].Open(name, Keys.Hash(key));
        return (id, key);
    }

    public Task Erase(string id, CoursePart part) => Erase(this[id], part);

    protected override Task<CourseSummary?> StatusOf(ICourseGrain grain) => grain.Summarize();

    protected override Task Erase(ICourseGrain grain) => Erase(grain, CoursePart.Whole);

    /// <summary>
    /// A large course has thousands of markets, so they are deleted from here, in calls that are each short.
    /// </summary>
    private async Task Erase(ICourseGrain course, CoursePart part)
    {
        string[] deleted;
        do
        {
            deleted = await course.BeginErasing(part);
            await MarketBatches.ForEach(deleted, markets.Erase);
            if (part.Student is { } student)
            {
                var person = StudentPlayers.PersonOf(student);
                await MarketBatches.ForEach(await course.GamesOf(student), game =>
                    markets.CourseSideOf(game.Id).Forget(person, game.MayHaveSeat)
                );
            }
        } while (!await course.Erase(part, deleted));
    }
}
