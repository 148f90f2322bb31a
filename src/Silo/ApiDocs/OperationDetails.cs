using System.Reflection;
using AgdMarket.Core.Engines;
using AgdMarket.Formats.Matrices;
using AgdMarket.Silo.Access;
using AgdMarket.Silo.Binding;
using AgdMarket.Silo.Contracts;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.OpenApi;

namespace AgdMarket.Silo.ApiDocs;

/// <summary>Adds to each route the keys that it takes, its body's media type, and the answer to a refusal.</summary>
internal sealed class OperationDetails : IOpenApiOperationTransformer
{
    public const string AdminScheme = "admin";
    public const string HostScheme = "host";
    public const string CourseScheme = "course";
    public const string StudentScheme = "student";
    public const string SeatScheme = "seat";

    public Task TransformAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellationToken
    )
    {
        var metadata = context.Description.ActionDescriptor.EndpointMetadata;
        var who = metadata.OfType<RouteAccess>().SingleOrDefault()?.Who ?? Who.Nobody;
        operation.Security = KeysTaken(who)?.Select(key => Requirement(key, context.Document!)).ToList();
        operation.Tags?.Clear();
        DescribeRefusal(operation.Responses!, context.Document!);
        operation.RequestBody = BodyOf(operation, metadata);
        DescribeQuery(operation, context.Description);
        DescribeRouteValues(operation, context.Description.RelativePath!);
        return Task.CompletedTask;
    }

    /// <summary>A null among the keys stands for sending none. Null for a route that looks at no key.</summary>
    private static string?[]? KeysTaken(Who who) =>
        who switch
        {
            Who.Anyone or Who.Nobody => null,
            Who.AnyoneOrAdmin or Who.ExampleReader or Who.Viewer =>
            [
                null,
                SeatScheme,
                HostScheme,
                AdminScheme,
                CourseScheme,
            ],
            Who.AnyoneOrStudent => [null, StudentScheme],
            Who.AnyTeacher or Who.Teacher => [AdminScheme, CourseScheme],
            Who.Student => [StudentScheme],
            Who.Admin => [AdminScheme],
            Who.Host => [HostScheme, AdminScheme, CourseScheme],
            Who.HostOrSoloPlayer => [HostScheme, AdminScheme, SeatScheme, CourseScheme],
            Who.Player or Who.PlayerCheckedByMarket => [SeatScheme],
        };

    /// <summary>
    /// Every route is given problem details as its 400. They become one shared answer to any refusal.
    /// </summary>
    private static void DescribeRefusal(OpenApiResponses responses, OpenApiDocument document)
    {
        const string Name = "Problem";
        responses.Remove("400", out var refusal);
        refusal!.Description = "Refused, with the cause in detail";
        document.AddComponent(Name, refusal);
        responses["default"] = new OpenApiResponseReference(Name, document);
    }

    private static OpenApiSecurityRequirement Requirement(string? key, OpenApiDocument document) =>
        key is null ? [] : new() { [new OpenApiSecuritySchemeReference(key, document)] = [] };

    private static OpenApiRequestBody? BodyOf(OpenApiOperation operation, IList<object> metadata)
    {
        OpenApiRequestBody Body(string mediaType, IOpenApiSchema? schema) =>
            new()
            {
                Required = !metadata.OfType<IAcceptsMetadata>().Any(body => body.IsOptional),
                Content = new Dictionary<string, OpenApiMediaType> { [mediaType] = new() { Schema = schema } },
            };

        if (metadata.OfType<OtherBody>().SingleOrDefault() is { } otherBody)
        {
            return Body(otherBody.MediaType, otherBody == SolveForm.Body ? SolveFormSchema() : null);
        }

        return operation.RequestBody is { } json
            ? Body("application/json", json.Content!.Values.Single().Schema)
            : null;
    }

    /// <summary>Query values that are the properties of a record take its XML docs.</summary>
    private static void DescribeQuery(OpenApiOperation operation, ApiDescription route)
    {
        foreach (var bound in route.ParameterDescriptions)
        {
            if (
                bound.ParameterDescriptor is IParameterInfoParameterDescriptor
                {
                    ParameterInfo.Member: PropertyInfo property
                }
            )
            {
                operation.Parameters!.Single(parameter => parameter.Name == bound.Name).Description = XmlDocs.SummaryOf(
                    property
                );
            }
        }
    }

    /// <summary>Its options are those of the commands, and are described by their help.</summary>
    private static OpenApiSchema SolveFormSchema()
    {
        var fields = new Dictionary<string, IOpenApiSchema>
        {
            [SolveForm.MatrixField] = File("A Matrix Market file, or for a fit a table"),
            [SolveForm.RhsField] = File("The right-hand side"),
            [SolveForm.ExampleField] = new OpenApiSchema { Enum = SchemaDetails.Words(ExampleSystems.All.Keys) },
            [SolveForm.CommandField] = new OpenApiSchema { Enum = SchemaDetails.Words(["solve", "fit"]) },
        };
        foreach (var option in SolveSettings.OfSolve.Concat(SolveSettings.OfFit))
        {
            fields[option.Name] = new OpenApiSchema { Type = JsonSchemaType.String, Description = option.Description };
        }

        return new OpenApiSchema { Type = JsonSchemaType.Object, Properties = fields };
    }

    private static OpenApiSchema File(string description) => new() { Description = description, Format = "binary" };

    /// <summary>The generator leaves out an <c>{id}</c> that only the route's authorization reads.</summary>
    private static void DescribeRouteValues(OpenApiOperation operation, string path)
    {
        foreach (var value in RoutePatternFactory.Parse(path).Parameters)
        {
            operation.Parameters ??= [];
            if (!operation.Parameters.Any(parameter => parameter.Name == value.Name))
            {
                operation.Parameters.Add(
                    new OpenApiParameter
                    {
                        Name = value.Name,
                        In = ParameterLocation.Path,
                        Required = true,
                        Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                    }
                );
            }
        }
    }
}
