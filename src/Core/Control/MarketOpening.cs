using AgdMarket.Core.Lessons;
using AgdMarket.Core.Scenarios;

namespace AgdMarket.Core.Control;

/// <summary>Everything that is needed to open a market.</summary>
internal sealed record MarketOpening(
    Scenario Scenario,
    string HostKeyHash,
    double DaysPerSecond,
    bool Paused,
    int Copies,
    bool IsSolo,
    bool Hints
)
{
    public JoinRules JoinRules { get; init; } = JoinRules.Open;

    public CourseLink? Course { get; init; }

    public Lesson Lesson { get; init; } = Lesson.First;
}
