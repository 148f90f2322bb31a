using AgdMarket.Core.Courses;
using AgdMarket.Grains.Courses;
using Microsoft.Extensions.Caching.Memory;

namespace AgdMarket.Silo.Services;

/// <summary>
/// Every open page of a course keeps asking for its live games, so they share one answer for a moment.
/// </summary>
internal sealed class OpenGamesCache(Coursework coursework) : IDisposable
{
    private static readonly TimeSpan Lifetime = TimeSpan.FromSeconds(2);

    private readonly MemoryCache _answers = new(new MemoryCacheOptions());

    public Task<OpenGame[]> Of(string courseId) => _answers.GetOrCreate(courseId, entry =>
        {
            entry.AbsoluteExpirationRelativeToNow = Lifetime;
            return coursework.OpenGames(courseId);
        })!;

    public void Dispose() => _answers.Dispose();
}
