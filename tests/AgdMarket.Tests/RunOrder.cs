using AgdMarket.Tests;
using AgdMarket.Tests.Faults;
using AgdMarket.Tests.Games;
using AgdMarket.Tests.Live;
using AgdMarket.Tests.Research;
using AgdMarket.Tests.Simulated;
using AgdMarket.Tests.Solves;
using AgdMarket.Tests.Web;
using Xunit.Sdk;
using Xunit.v3;

// Some classes mostly wait, so it takes four to keep two cores busy. More would only keep idle servers alive.
[assembly: Parallelization(MaxThreads = 4)]
[assembly: TestCollectionOrderer(typeof(LongestFirst))]
[assembly: TestMethodOrderer(typeof(AsDeclared))]

namespace AgdMarket.Tests;

/// <summary>Starts the longest classes and collections first, so that short ones fill the cores to the end.</summary>
public sealed class LongestFirst : ITestCollectionOrderer
{
    private static readonly string[] Longest =
    [
        nameof(ParFairnessTests),
        nameof(OnStrictServer),
        nameof(RandomKillTests),
        nameof(ClusterTests),
        nameof(RedisTroubleTests),
        nameof(SeededFaultTests),
        nameof(DemoPageTests),
        nameof(OnMarketCluster),
        nameof(WholeGamePageTests),
        nameof(ClassroomPageTests),
        nameof(BackupTests),
        nameof(StoredFormatTests),
        nameof(RestartTests),
        nameof(SweepCommandTests),
        nameof(RealDataTests),
        nameof(ServeScenarioTests),
        nameof(FullDiskTests),
        nameof(OperationsTests),
        nameof(RealMatrixTests),
        nameof(EditorPageTests),
    ];

    public IReadOnlyCollection<TCollection> OrderTestCollections<TCollection>(
        IReadOnlyCollection<TCollection> testCollections
    )
        where TCollection : ITestCollection => [.. testCollections.OrderBy(collection => PlaceOf(collection))];

    private static int PlaceOf(ITestCollection collection)
    {
        var place = Array.FindIndex(Longest, name => collection.TestCollectionDisplayName.Contains("." + name));
        return place >= 0 ? place : Longest.Length;
    }
}

/// <summary>Runs the tests of a class from the top of its file down, which a <see cref="Journey"/> relies on.</summary>
public sealed class AsDeclared : ITestMethodOrderer
{
    public IReadOnlyCollection<TMethod?> OrderTestMethods<TMethod>(IReadOnlyCollection<TMethod?> testMethods)
        where TMethod : notnull, ITestMethod =>
        [.. testMethods.OrderBy(method => (method as IXunitTestMethod)?.Method.MetadataToken)];
}
