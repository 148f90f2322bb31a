using AgdMarket.Grains;
using AgdMarket.Grains.Courses;
using AgdMarket.Silo.Settings;

namespace AgdMarket.Silo.Access;

/// <summary>
/// Finds out whether a key is a teacher's or a student's, and counts wrong ones against their sender.
/// </summary>
internal sealed class CourseKeyCheck(AdminKey adminKey, CourseCatalog courses, GuessThrottle throttle)
{
    /// <summary>The course whose teacher has this key, or null.</summary>
    public async Task<string?> CourseOfTeacher(string key) =>
        CourseKeys.CourseOf(key) is { } id && await courses[id].IsTeachersKey(Keys.Hash(key)) ? id : null;

    /// <summary>
    /// Without a course's id, the teacher of any will do. A wrong key learns nothing of whether a course exists.
    /// </summary>
    public async Task<Teacher> RequireTeacher(HttpContext context, string? key, string? courseId)
    {
        if (key is null)
        {
            throw AccessException.Missing(courseId is null ? "the admin key, or a course key" : "this course's key");
        }

        if (adminKey.Matches(key))
        {
            return new Teacher(CourseId: null, key);
        }

        if (await CourseOfTeacher(key) is { } hers && (courseId is null || courseId == hers))
        {
            return new Teacher(hers, key);
        }

        throttle.NoteWrongKey(context);
        throw AccessException.Forbidden(
            courseId is null
                ? "That is not the admin key, nor a course's. "
                    + "The admin key is the end of the link that the server prints when it starts."
                : "That is not this course's key. The course may have been given a new link, or been erased."
        );
    }

    public async Task<Enrolled> RequireStudent(HttpContext context, string? key, string courseId)
    {
        if (key is null)
        {
            throw AccessException.Missing("the key of a student of the course, from her personal link");
        }

        if (
            CourseKeys.CourseOf(key) == courseId
            && await courses[courseId].StudentWithKey(Keys.Hash(key)) is { } number
        )
        {
            return new Enrolled(courseId, number, key);
        }

        throttle.NoteWrongKey(context);
        throw AccessException.Forbidden(
            "That is not the key of a student of this course. "
                + "If your link has been replaced, ask your teacher for the new one."
        );
    }
}
