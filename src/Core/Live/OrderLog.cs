namespace AgdMarket.Core.Live;

/// <summary>One cohort's recent orders with one seller: the latest for her books, older ones for her delayed signal.</summary>
internal sealed class OrderLog
{
    private const int MostOrders = 4096;

    private readonly List<Order> _orders = [];

    /// <summary>Days that the last change took to come round to her as an order.</summary>
    private double _transitDays;

    public Order? Latest => _orders.Count == 0 ? null : _orders[^1];

    public void Add(Order order, double day, double longestDelay)
    {
        if (Latest is { } latest && order.AsOf <= latest.AsOf)
        {
            _orders[^1] = order with { FirstChange = latest.FirstChange, AsOf = latest.AsOf };
            return;
        }

        _transitDays = Math.Max(day - order.FirstChange, 0);
        _orders.Add(order);
        _orders.RemoveRange(0, Math.Max(LastBefore(day - longestDelay), _orders.Count - MostOrders));
    }

    /// <summary>
    /// The order that stood just before a moment, or failing that the oldest, and the last day on which it is known to have
    /// been right: until the change that replaced it, or else until changes that could still be on their way.
    /// </summary>
    public (Order Order, double RightUntil) JustBefore(double moment, double today)
    {
        var index = LastBefore(moment);
        return (_orders[index], index + 1 < _orders.Count ? _orders[index + 1].FirstChange : today - _transitDays);
    }

    private int LastBefore(double moment)
    {
        var index = 0;
        while (index + 1 < _orders.Count && _orders[index + 1].AsOf < moment)
        {
            index++;
        }

        return index;
    }
}
