namespace AgdMarket.Core.Control;

/// <summary>Ties a market to the course that keeps its marks.</summary>
/// <remarks>This is a stored format.</remarks>
/// <param name="CourseId">The course.</param>
/// <param name="Student">For an attempt at homework, the number of its one player. Null for a live game.</param>
internal sealed record CourseLink(string CourseId, int? Student = null)
{
    public bool IsHomework => Student is not null;
}
