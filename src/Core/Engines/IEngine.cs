namespace AgdMarket.Core.Engines;

/// <summary>Something that descends from 0, and can be stopped to be looked at.</summary>
internal interface IEngine
{
    double Rounds { get; }

    /// <summary>Goes on until about that round. It may come back sooner, but not without progress.</summary>
    ValueTask Advance(double round, CancellationToken cancellation);

    /// <summary>Its point, until it next advances.</summary>
    ReadOnlySpan<double> Point { get; }
}
