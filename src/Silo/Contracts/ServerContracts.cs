using AgdMarket.Formats;

namespace AgdMarket.Silo.Contracts;

/// <summary>A server that can take work and store it.</summary>
/// <param name="Status">It is always ok, because any other state is answered with 503.</param>
/// <param name="Nodes">How many nodes the cluster has.</param>
internal sealed record HealthReport(string Status, int Nodes);

/// <summary>What the server makes of a key.</summary>
/// <param name="IsAdmin">Whether it is the admin key.</param>
/// <param name="Warning">For the admin alone: why her key is not safe.</param>
/// <param name="CourseId">The course whose key it is.</param>
internal sealed record KeyIdentity(bool IsAdmin, string? Warning, string? CourseId);

/// <summary>What a visitor can do without a key.</summary>
/// <param name="Id">The id of the demo, if one runs.</param>
/// <param name="SoloGames">Whether visitors may start one-player games.</param>
internal sealed record DemoInfo(string? Id, bool SoloGames);

/// <summary>A built-in scenario in the gallery.</summary>
/// <param name="Id">The name that commands and routes know it by.</param>
/// <param name="Name">Its title.</param>
/// <param name="Description">What it shows.</param>
/// <param name="IsGame">Whether it is a game.</param>
/// <param name="GoodCount">How many goods it opens with.</param>
/// <param name="WithinProof">Whether the paper covers it.</param>
/// <param name="Preview">The simulated prices of its first minute, at even steps. A game's are not told.</param>
/// <param name="ReplacedBy">The id of a newer example that the pages offer in its place.</param>
internal sealed record ExampleCard(
    string Id,
    string Name,
    string? Description,
    bool IsGame,
    int GoodCount,
    bool WithinProof,
    double[][] Preview,
    string? ReplacedBy
);

/// <summary>A sweep or a solve that has been started.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Notes">What the server has to say about the input.</param>
internal sealed record StartedJob(string Id, string[] Notes);

/// <summary>RFC 9457 problem details.</summary>
/// <param name="Type">A link that defines the status.</param>
/// <param name="Title">The name of the status.</param>
/// <param name="Status">The HTTP status.</param>
/// <param name="Detail">The cause, in words for a person.</param>
/// <param name="Fault">Where the mistake is, if it is in JSON that was sent.</param>
/// <param name="TraceId">The id of the request.</param>
internal sealed record ProblemAnswer(
    string? Type,
    string? Title,
    int Status,
    string Detail,
    JsonFault? Fault,
    string? TraceId
);
