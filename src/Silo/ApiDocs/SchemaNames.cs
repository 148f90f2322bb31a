using System.Text.Json.Serialization.Metadata;
using AgdMarket.Core.Debriefing;
using AgdMarket.Core.Engines;
using AgdMarket.Core.Frames;
using AgdMarket.Core.Players;
using AgdMarket.Core.Scoring;
using AgdMarket.Core.Studies;
using AgdMarket.Formats;
using AgdMarket.Grains.Sweeps;
using AgdMarket.Silo.Contracts;
using Microsoft.AspNetCore.OpenApi;

namespace AgdMarket.Silo.ApiDocs;

/// <summary>What each record is called in the document. Generated clients name their classes after these.</summary>
internal static class SchemaNames
{
    /// <summary>
    /// A record that is not listed goes by its C# name. To rename a released one, list it under its old name.
    /// </summary>
    private static readonly Dictionary<Type, string> Published = new()
    {
        [typeof(ProblemAnswer)] = "Problem",
        [typeof(JsonFault)] = "Fault",
        [typeof(ScenarioJson)] = "Scenario",
        [typeof(FrameGood)] = "Good",
        [typeof(ShockFrame)] = "Shock",
        [typeof(GameFrame)] = "Game",
        [typeof(SeatFrame)] = "Seat",
        [typeof(UpdateFrame)] = "Update",
        [typeof(Seat)] = "FoundSeat",
        [typeof(OpenedMarket)] = "Created",
        [typeof(JoinedSeat)] = "Joined",
        [typeof(StartedJob)] = "Started",
        [typeof(MarketListing)] = "Listing",
        [typeof(ScoreSheet)] = "Sheet",
        [typeof(DebriefPoint)] = "DebriefDay",
        [typeof(NamedBuyer)] = "Buyer",
        [typeof(ExampleCard)] = "Example",
        [typeof(ColumnSample)] = "Column",
        [typeof(SweepProgress)] = "Progress",
        [typeof(MapAxis)] = "Axis",
        [typeof(SweepCell)] = "Cell",
        [typeof(SweepRow)] = "Run",
        [typeof(PotentialTrace)] = "Potential",
    };

    /// <summary>Null for a type that is described where it is used, such as a number or a list.</summary>
    public static string? Of(JsonTypeInfo type)
    {
        if (!type.Type.IsEnum && Nullable.GetUnderlyingType(type.Type) is null && !IsOurs(type.Type))
        {
            return null;
        }

        return Published.GetValueOrDefault(type.Type) ?? OpenApiOptions.CreateDefaultSchemaReferenceId(type);
    }

    private static bool IsOurs(Type type) => type.Namespace?.StartsWith("AgdMarket", StringComparison.Ordinal) == true;
}
