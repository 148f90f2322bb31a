namespace AgdMarket.Formats.Rosters;

/// <summary>A teacher's choices for reading a class list. What is null is told from the list.</summary>
/// <param name="IdColumn">A header, or a position that counts from 1.</param>
/// <param name="NameColumn">A header, or a position that counts from 1.</param>
/// <param name="Sheet">The name of a workbook's sheet.</param>
internal sealed record RosterOptions(string? IdColumn = null, string? NameColumn = null, string? Sheet = null);
