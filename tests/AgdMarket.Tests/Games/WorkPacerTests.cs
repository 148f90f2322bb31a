using AgdMarket.Core.Players;

namespace AgdMarket.Tests.Games;

public class WorkPacerTests
{
    [Theory, InlineData(0.02), InlineData(10)]
    public void RepeatedWorkTakesFourPercentOfTheTime(double workSeconds)
    {
        const int Pieces = 1000;
        var pacer = new WorkPacer();
        var now = 0.0;
        for (var piece = 0; piece < Pieces; piece++)
        {
            now += workSeconds + pacer.PauseAfter(now, now + workSeconds);
        }

        Assert.InRange(Pieces * workSeconds / now, 0.0395, 0.0405);
    }

    [Fact]
    public void OneLongPieceIsFollowedByAShortPause() => Assert.Equal(4.5, new WorkPacer().PauseAfter(0, 1.5));
}
