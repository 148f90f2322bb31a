using AgdMarket.Core.Control;
using AgdMarket.Core.Courses;

namespace AgdMarket.Grains.Courses;

/// <summary>
/// The keys of teachers and students. Each begins with its course's id, so that a key alone says whom to ask about it.
/// </summary>
internal static class CourseKeys
{
    /// <summary>
    /// A student's key may have to be typed from a slip, so it is no longer than 96 random bits need.
    /// </summary>
    private const int SecretLength = 24;

    /// <summary>Null for a key of another shape, such as a host's or a seat's.</summary>
    public static string? CourseOf(string key) =>
        key.Length == Ids.Length + SecretLength && Ids.IsId(key[..Ids.Length]) ? key[..Ids.Length] : null;

    public static string NewTeachersKey(string courseId) => courseId + Keys.NewKey()[..SecretLength];

    /// <summary>
    /// A student's key is made from the key of whoever issues it and a random salt. So the server keeps only hashes,
    /// and the teacher can still print her links again.
    /// </summary>
    public static StudentKey NewStudentKey(string courseId, string issuersKey)
    {
        var salt = Keys.NewId();
        return new StudentKey(Keys.Hash(Derive(courseId, issuersKey, salt)), salt);
    }

    /// <summary>Null unless it was issued with this very key.</summary>
    public static string? Recover(StudentKey stored, string courseId, string issuersKey) =>
        Derive(courseId, issuersKey, stored.Salt) is var key && Keys.Hash(key) == stored.Hash ? key : null;

    /// <summary>The same on each of her devices, so that one does not sign out another.</summary>
    /// <param name="studentKey">Her key.</param>
    /// <param name="marketId">
    /// The id of an attempt. Her live games share one key, which goes on from round to round.
    /// </param>
    public static string SeatKey(string studentKey, string? marketId) => Keys.KeyFrom(studentKey, $"seat {marketId}");

    private static string Derive(string courseId, string issuersKey, string salt) =>
        courseId + Keys.KeyFrom(issuersKey, $"student {courseId} {salt}")[..SecretLength];
}
