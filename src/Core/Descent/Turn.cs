namespace AgdMarket.Core.Descent;

/// <summary>One place in a coordinate's timetable, counted from 0.</summary>
internal readonly record struct Turn(long Index, double Day);
