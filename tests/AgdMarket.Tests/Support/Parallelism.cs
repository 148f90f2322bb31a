[assembly: Xunit.v3.Parallelization(MaxThreads = 3)]

namespace AgdMarket.Tests.Support;

/// <summary>Tests that compare a live market with a simulated one run after the others and one at a time, so that they do not measure each other.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class Undisturbed;
