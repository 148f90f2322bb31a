using AgdMarket.Grains.Courses;
using Microsoft.AspNetCore.Http.Features;

namespace AgdMarket.Silo.Access;

/// <summary>A teacher or the admin, who is asking. A handler gets it by taking it as a parameter.</summary>
/// <param name="CourseId">Her course. It is null for the admin, who may act in any.</param>
/// <param name="Key">The key that she sent.</param>
internal sealed record Teacher(string? CourseId, string Key)
{
    public static ValueTask<Teacher> BindAsync(HttpContext context) =>
        ValueTask.FromResult(context.Features.GetRequiredFeature<Teacher>());
}

/// <summary>The student who is asking. A handler gets it by taking it as a parameter.</summary>
internal sealed record CallingStudent(Enrolled Student)
{
    public static ValueTask<CallingStudent> BindAsync(HttpContext context) =>
        ValueTask.FromResult(context.Features.GetRequiredFeature<CallingStudent>());
}
