using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using AgdMarket.Core;
using AgdMarket.Core.Control;
using AgdMarket.Core.Courses;
using AgdMarket.Core.History;
using AgdMarket.Core.Lessons;
using AgdMarket.Core.Live;
using AgdMarket.Core.Scenarios;
using AgdMarket.Core.Seats;
using AgdMarket.Core.Storage;
using AgdMarket.Core.Studies;
using AgdMarket.Grains;
using AgdMarket.Grains.Listings;
using AgdMarket.Grains.Solves;
using AgdMarket.Grains.Sweeps;

namespace AgdMarket.Tests.Released;

/// <summary>The names in users' data folders and Redis, which follow C# names unless something holds them.</summary>
internal static class StoredSurface
{
    /// <summary>The type of every stored record, by its grain type and its name.</summary>
    public static Dictionary<string, Type> RecordTypes { get; } =
        new()
        {
            ["course/course"] = typeof(Stored<Course>),
            ["course/marks"] = typeof(Stored<GameMarks>),
            ["course/roster"] = typeof(Stored<Roster>),
            ["course/scenario"] = typeof(Stored<Scenario>),
            ["course/student"] = typeof(Stored<StudentWork>),
            ["directory/markets"] = typeof(Stored<Listing[]>),
            ["history/chunk"] = typeof(Stored<Sample[]>),
            ["history/index"] = typeof(Stored<HistoryIndex>),
            ["market/control"] = typeof(Stored<MarketControl>),
            ["market/lesson"] = typeof(Stored<Lesson>),
            ["market/scenario"] = typeof(Stored<Scenario>),
            ["seller/moves"] = typeof(Stored<Move[]>),
            ["seller/seller"] = typeof(Stored<SellerCheckpoint>),
            ["solve/input"] = typeof(Stored<SolveInput>),
            ["solve/solution"] = typeof(Stored<double[]>),
            ["solve/solve"] = typeof(Stored<SolveJob>),
            ["sweep/rows"] = typeof(Stored<SweepRow[]>),
            ["sweep/sweep"] = typeof(Stored<SweepOrder>),
        };

    public static Type[] GrainClasses { get; } =
    [.. typeof(Keys).Assembly.GetTypes().Where(type => type.IsAssignableTo(typeof(Grain)) && !type.IsAbstract)];

    /// <summary>Null for a grain that Orleans would name after its class.</summary>
    public static string? GrainTypeOf(Type grainClass) =>
        (string?)
            grainClass
                .CustomAttributes.SingleOrDefault(attribute => attribute.AttributeType == typeof(GrainTypeAttribute))
                ?.ConstructorArguments[0]
                .Value;

    public static string[] GrainTypes() => [.. GrainClasses.Select(GrainTypeOf).OfType<string>().Order()];

    /// <summary>The types that the grains keep in a <see cref="StoredRecord{T}"/>.</summary>
    public static IEnumerable<Type> RecordTypesInUse()
    {
        const BindingFlags Everything =
            BindingFlags.Instance | BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;
        return new[] { typeof(StoredJson), typeof(Keys) }
            .SelectMany(type => type.Assembly.GetTypes())
            .SelectMany(type =>
                type.GetFields(Everything)
                    .Select(field => field.FieldType)
                    .Concat(type.GetMethods(Everything).Select(method => method.ReturnType))
            )
            .Where(type =>
                type.IsConstructedGenericType
                && !type.ContainsGenericParameters
                && (
                    type.GetGenericTypeDefinition() == typeof(StoredRecord<>)
                    || type.GetGenericTypeDefinition() == typeof(LazyRecord<>)
                )
            )
            .Select(type => typeof(Stored<>).MakeGenericType(type.GenericTypeArguments))
            .Distinct();
    }

    /// <summary>A JSON schema of one record, with the members that are written and the words of every enum.</summary>
    public static JsonNode SchemaOf(string record)
    {
        var options = new JsonSerializerOptions(StoredJson.Options)
        {
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { DropComputedProperties } },
            NumberHandling = JsonNumberHandling.Strict,
        };
        return options.GetJsonSchemaAsNode(RecordTypes[record], new() { TransformSchemaNode = KeepOnlyTheShape });
    }

    private static void DropComputedProperties(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.Where(property => property.Set is null).ToList())
        {
            type.Properties.Remove(property);
        }
    }

    private static JsonNode KeepOnlyTheShape(JsonSchemaExporterContext context, JsonNode schema)
    {
        if (Kinds.NamesOf(context.TypeInfo.Type) is { } names)
        {
            return new JsonObject { ["enum"] = JsonSerializer.SerializeToNode(names) };
        }

        // The serializer reads a record that lacks any member, so a member that is added breaks nothing.
        (schema as JsonObject)?.Remove("required");
        (schema as JsonObject)?.Remove("default");
        return schema;
    }
}
