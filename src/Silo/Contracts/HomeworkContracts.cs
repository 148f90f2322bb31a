using AgdMarket.Core.Courses;
using AgdMarket.Core.Scenarios;
using AgdMarket.Formats;
using AgdMarket.Formats.Json;
using AgdMarket.Formats.Scenarios;
using AgdMarket.Silo.Binding;

namespace AgdMarket.Silo.Contracts;

/// <summary>Homework to set.</summary>
/// <param name="Scenario">Its game. Each attempt is a variation of its own.</param>
/// <param name="Due">When attempts count as they stand, in ISO 8601 with an offset.</param>
/// <param name="Opens">When attempts may begin. By default they may at once.</param>
/// <param name="Attempts">How many each student has. The default is 3.</param>
/// <param name="Title">What students and the gradebook call it. The default is the game's name.</param>
internal sealed record AssignmentRequest(
    Scenario Scenario,
    DateTimeOffset Due,
    DateTimeOffset? Opens,
    int? Attempts,
    string? Title
) : IJsonRequest<AssignmentRequest>
{
    public static AssignmentRequest Read(RequestFields fields)
    {
        var scenario = CreateMarketRequest.ReadScenario(fields.Required(nameof(Scenario), "\"corner-bakery\""));
        var (due, opens, attempts, title) = AssignmentTermsRequest.Read(fields);
        return new AssignmentRequest(scenario, due, opens, attempts, title);
    }

    public AssignmentTerms Terms() => new AssignmentTermsRequest(Due, Opens, Attempts, Title).Terms();
}

/// <summary>New terms for an assignment. Its game stays.</summary>
/// <param name="Due">When attempts count as they stand, in ISO 8601 with an offset.</param>
/// <param name="Opens">When attempts may begin. By default they may at once.</param>
/// <param name="Attempts">How many each student has. The default is 3.</param>
/// <param name="Title">What students and the gradebook call it. By default that stays.</param>
internal sealed record AssignmentTermsRequest(DateTimeOffset Due, DateTimeOffset? Opens, int? Attempts, string? Title)
    : IJsonRequest<AssignmentTermsRequest>
{
    private const int DefaultAttempts = 3;

    private static readonly NumberRange AttemptCounts = new("the number of attempts", 1, CourseLimits.Attempts);

    public static AssignmentTermsRequest Read(RequestFields fields) =>
        new(
            fields.Required(nameof(Due), $"\"{Instants.Example}\"").Instant(),
            fields.Optional(nameof(Opens))?.Instant(),
            fields.Optional(nameof(Attempts))?.Count(AttemptCounts),
            fields.Optional(nameof(Title))?.Name()
        );

    public AssignmentTerms Terms() => new(Title, Opens, Due, Attempts ?? DefaultAttempts);
}

/// <summary>
/// What one student gets beyond the others. It replaces any earlier extension, and an empty one takes that back.
/// </summary>
/// <param name="Due">Her own deadline, in ISO 8601 with an offset.</param>
/// <param name="ExtraAttempts">How many more attempts she has.</param>
internal sealed record ExtensionRequest(DateTimeOffset? Due, int? ExtraAttempts) : IJsonRequest<ExtensionRequest>
{
    private static readonly NumberRange ExtraCounts = new("the number of extra attempts", 0, CourseLimits.Attempts);

    public static ExtensionRequest Read(RequestFields fields) =>
        new(fields.Optional(nameof(Due))?.Instant(), fields.Optional(nameof(ExtraAttempts))?.Count(ExtraCounts));
}
