namespace AgdMarket.Core.Control;

/// <summary>
/// The shortest times between a running market's routine jobs. A large market takes longer than these.
/// </summary>
/// <param name="FrameSeconds">Between frames.</param>
/// <param name="CheckpointSeconds">Between a seller's checkpoints. Her player's moves are stored at once.</param>
/// <param name="SignalDays">Between an agent's rounds of signals. Those that may wait share a batch.</param>
/// <param name="SampleDays">Between the samples of its history.</param>
/// <param name="StandingsSeconds">Between refreshes of its standings.</param>
/// <param name="VerdictSeconds">Between measurements of its timing and of the paper's conditions.</param>
internal sealed record Cadence(
    double FrameSeconds,
    double CheckpointSeconds,
    double SignalDays,
    double SampleDays,
    double StandingsSeconds,
    double VerdictSeconds
)
{
    private static readonly Cadence Usual = new(
        FrameSeconds: 0.2,
        CheckpointSeconds: 1,
        SignalDays: 0,
        SampleDays: 0,
        StandingsSeconds: 0.5,
        VerdictSeconds: 0
    );

    /// <summary>Hundreds of attempts run at once, and each pays by itself for what a hall's copies share.</summary>
    private static readonly Cadence Homework = new(
        FrameSeconds: 0.25,
        CheckpointSeconds: 3,
        SignalDays: 0.1,
        SampleDays: 1,
        StandingsSeconds: 2,
        VerdictSeconds: 10
    );

    public static Cadence Of(MarketControl control) => control.IsHomework ? Homework : Usual;
}
