using AgdMarket.Core.Control;
using AgdMarket.Core.Lifecycle;

namespace AgdMarket.Grains.Markets;

/// <summary>The course's side of a market grain. <see cref="CourseRequests"/> describes its methods.</summary>
[Alias("courseMarket")]
internal interface ICourseMarketGrain : IGrainWithStringKey
{
    /// <summary>Null for a market of no course, and where there is no market.</summary>
    Task<CourseLink?> Course();

    Task DeliverMarks(bool ends);

    Task PauseHomework();

    Task RevokeKeyOf(string person);

    Task Forget(string person, bool mayHaveSeat);
}
