namespace AgdMarket.Core.Engines;

/// <summary>Something that descends from 0, and can be stopped to be looked at.</summary>
internal interface IEngine
{
    double Rounds { get; }

    /// <summary>Goes on until about that round. It may come back sooner, but not without progress.</summary>
    ValueTask Advance(double round, CancellationToken cancellation);

    /// <summary>A copy of the point that nothing will change.</summary>
    double[] Copy();

    /// <summary>The same, in an array that the caller has no more use for, if the engine can save by that.</summary>
    double[] Copy(double[] spare) => Copy();
}
