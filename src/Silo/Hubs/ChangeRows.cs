using System.Globalization;
using AgdMarket.Core.Frames;
using AgdMarket.Silo.Contracts;

namespace AgdMarket.Silo.Hubs;

/// <summary>
/// The numbers in each kind of row of a <see cref="FrameChange"/>, as they are sent. Their order and their digits are
/// public API. A row that is only compared is put into room that the caller gives, so that it needs no array.
/// </summary>
internal static class ChangeRows
{
    /// <summary>The length of the longest row.</summary>
    public const int MostColumns = 9;

    private const int SignificantDigits = 6;
    private const int DayDecimals = 4;

    /// <summary>The powers of ten that a double holds exactly.</summary>
    private static readonly double[] PowersOfTen = [.. Enumerable.Range(0, 23).Select(power => Math.Pow(10, power))];

    public static Span<double?> Of(Frame frame, Span<double?> room) =>
        Put([frame.Sequence, RoundDay(frame.Day), frame.Updates, Round(frame.Gap)], room);

    /// <summary>A player's price is exact, so that she finds the one that she set, within her band.</summary>
    public static Span<double?> Of(FrameGood good, Span<double?> room) =>
        Put(
            [
                good.Player is null ? Round(good.Price) : good.Price,
                Round(good.ExcessDemand),
                Round(good.Stock),
                Round(good.Sold),
                Round(good.Revenue),
                Round(good.Imbalance),
                good.Updates,
                Round(good.Unmet),
                Round(good.Spoiled),
            ],
            room
        );

    /// <summary>A hint stays within the band, so that it can be set as a price.</summary>
    public static Span<double?> Of(SeatFrame seat, Span<double?> room) =>
        Put(
            [
                Round(seat.Signal),
                Round(seat.Score),
                Round(seat.Par),
                seat.ParDay is { } parDay ? RoundDay(parDay) : null,
                Round(seat.Lead),
                seat.Rank,
                seat.Hint is { } hint ? Math.Clamp(Round(hint), seat.MinPrice, seat.MaxPrice) : null,
                Round(seat.Demand),
                Round(seat.Points),
            ],
            room
        );

    public static double[] Of(UpdateFrame turn) =>
        [turn.Good, RoundDay(turn.Day), RoundDay(turn.SignalAge), turn.Fresh ? 1 : 0];

    /// <summary>Whether two goods agree but for the numbers of their rows and their seats'.</summary>
    public static bool IsSameButForRow(FrameGood before, FrameGood after) =>
        IsSameButForRow(before.Seat, after.Seat)
        && after
            == before with
            {
                Price = after.Price,
                ExcessDemand = after.ExcessDemand,
                Stock = after.Stock,
                Sold = after.Sold,
                Revenue = after.Revenue,
                Imbalance = after.Imbalance,
                Updates = after.Updates,
                Unmet = after.Unmet,
                Spoiled = after.Spoiled,
                Seat = after.Seat,
            };

    /// <summary>Whether two seats agree but for the numbers of their rows.</summary>
    public static bool IsSameButForRow(SeatFrame? before, SeatFrame? after)
    {
        if (before is null || after is null)
        {
            return before == after;
        }

        return after
            == before with
            {
                Signal = after.Signal,
                Score = after.Score,
                Par = after.Par,
                ParDay = after.ParDay,
                Lead = after.Lead,
                Rank = after.Rank,
                Hint = after.Hint,
                Demand = after.Demand,
                Points = after.Points,
            };
    }

    /// <summary>Rounds to the significant digits, but keeps every digit before the point.</summary>
    public static double Round(double value)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value;
        }

        var decimals = Math.Max(SignificantDigits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0);
        if (decimals < PowersOfTen.Length)
        {
            return Math.Round(value * PowersOfTen[decimals]) / PowersOfTen[decimals];
        }

        // Dividing by an inexact power would give a number that prints with all 17 digits.
        var text = value.ToString($"G{SignificantDigits}", CultureInfo.InvariantCulture);
        return double.Parse(text, CultureInfo.InvariantCulture);
    }

    private static Span<double?> Put(scoped ReadOnlySpan<double?> row, Span<double?> room)
    {
        row.CopyTo(room);
        return room[..row.Length];
    }

    private static double? Round(double? value) => value is { } number ? Round(number) : null;

    private static double RoundDay(double day) => Math.Round(day, DayDecimals);
}
