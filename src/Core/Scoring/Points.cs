namespace AgdMarket.Core.Scoring;

/// <summary>The scale from 0 to 100 on which players in different seats are compared.</summary>
internal static class Points
{
    public const double Most = 100;

    /// <summary>
    /// The least merit above the idle player's that earns full points. Where the expert gains less than this, chance
    /// would otherwise decide between 0 and 100.
    /// </summary>
    private const double LeastSpan = 0.5;

    /// <summary>
    /// How far a score has come from the idle player's, which is 0, towards the expert's, which is 1. It may lie beyond
    /// either.
    /// </summary>
    public static double Skill(ScoreKind kind, double score, double idle, double expert)
    {
        var idleMerit = kind.Merit(idle, expert);
        return (kind.Merit(score, expert) - idleMerit) / Math.Max(kind.Merit(expert, expert) - idleMerit, LeastSpan);
    }

    /// <summary>The points for playing with a skill on some of the game's days.</summary>
    public static double For(double skill, double daysPlayed, double gameDays) =>
        gameDays > 0 ? Most * Math.Clamp(skill, 0, 1) * Math.Clamp(daysPlayed / gameDays, 0, 1) : 0;
}
