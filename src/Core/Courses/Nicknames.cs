using AgdMarket.Core.Actors;
using AgdMarket.Core.Descent;

namespace AgdMarket.Core.Courses;

/// <summary>What the projector calls a student.</summary>
internal static class Nicknames
{
    /// <summary>A shorter id, such as 7, may well be part of a nickname that gives nothing away.</summary>
    private const int ShortestIdToHide = 4;

    private static readonly string[] Adjectives =
        "Amber Bold Brisk Calm Clever Daring Eager Gentle Golden Jolly Keen Lucky Merry Nimble Swift Witty".Split(' ');

    private static readonly string[] Animals =
        "Badger Beaver Crane Dolphin Falcon Fox Heron Koala Lynx Marten Otter Owl Panda Puffin Robin Tiger".Split(' ');

    /// <summary>The one that she chose, or until then one that says nothing about her.</summary>
    public static string Of(Student student, StudentWork work, string courseId)
    {
        var draws = new RandomStream(student.Number, courseId);
        string Pick(string[] words, int draw) => words[(int)draws.Between(0, words.Length, draw)];
        return work.Nickname ?? $"{Pick(Adjectives, 0)} {Pick(Animals, 1)}";
    }

    /// <summary>In a list of names alone a student's id is her name, by which she may well want to go.</summary>
    public static void RequireHidesId(string nickname, Student student)
    {
        var isId =
            student.Id.Length < ShortestIdToHide
                ? nickname.Equals(student.Id, StringComparison.OrdinalIgnoreCase)
                : nickname.Contains(student.Id, StringComparison.OrdinalIgnoreCase);
        var isIdAName = student.Id == student.Name && !student.Id.Any(letter => char.IsDigit(letter) || letter == '@');
        if (isId && !isIdAName)
        {
            throw new RefusedException(
                Refusal.Invalid,
                "The whole class sees your nickname, so keep your id out of it."
            );
        }
    }
}
