using AgdMarket.Core.Markets;

namespace AgdMarket.Core.Demand;

/// <summary>
/// Demand, and its exact integral over time, while prices change one at a time. Each call touches only the buyers of one
/// good and allocates nothing. Reading changes nothing.
/// </summary>
internal sealed class DemandTable
{
    /// <summary>Rounding builds up in running sums, so all are summed afresh after this many price changes per good.</summary>
    private const int RepricesBetweenRebuilds = 256;

    private readonly DemandLayout _layout;
    private readonly int _buyerCount;
    private readonly BuyerLanes _all;

    /// <summary>A sparse good's buyers are copied side by side into this, so that the same kernels serve.</summary>
    private readonly BuyerLanes _gathered;
    private int _reprices;

    public DemandTable(Buyer[] buyers, double[] budgets, double[] priceScales, double[] prices, double day)
    {
        _layout = new DemandLayout(buyers, priceScales);
        _buyerCount = buyers.Length;
        _all = new BuyerLanes(_layout.SpareLane + 1);
        _gathered = new BuyerLanes(_layout.Columns.Max(column => column.Buyers?.Length ?? 0));
        for (var buyer = 0; buyer < buyers.Length; buyer++)
        {
            _all.Exponent[buyer] = 1 - buyers[buyer].Elasticity;
        }

        // With no budgets yet nothing is spent, so the terms can be set while the totals are still incomplete.
        for (var good = 0; good < prices.Length; good++)
        {
            MoveTerms(_layout.Columns[good], prices[good], 0);
        }

        for (var buyer = 0; buyer < buyers.Length; buyer++)
        {
            SetBudget(buyer, budgets[buyer], day);
        }
    }

    /// <summary>Units of the good that its buyers want per day.</summary>
    public double Demand(int good)
    {
        var column = _layout.Columns[good];
        if (column.Buyers is { } buyers)
        {
            Gather(buyers, _all.Rate, _gathered.Rate);
        }

        return LanesOf(column).Spending(column.Terms) / column.Price;
    }

    /// <summary>Units of the good that its buyers have wanted from when its price was set until a day.</summary>
    public double Wanted(int good, double day)
    {
        var column = _layout.Columns[good];
        return Math.Max(Meter(column, day) - column.MeterAtPricing, 0) / column.Price;
    }

    public void SetPrice(int good, double price, double day)
    {
        var column = _layout.Columns[good];
        if (MoveTerms(column, price, day))
        {
            RebuildDrifted(column);
            column.MeterAtPricing = Meter(column, day);
        }

        if (++_reprices >= RepricesBetweenRebuilds * _layout.Columns.Length)
        {
            _reprices = 0;
            for (var buyer = 0; buyer < _buyerCount; buyer++)
            {
                SetBudget(buyer, _all.Budget[buyer], day);
            }
        }
    }

    public void SetBudget(int buyer, double budget, double day)
    {
        _all.Integral[buyer] += _all.Rate[buyer] * (day - _all.Day[buyer]);
        _all.Day[buyer] = day;
        _all.Budget[buyer] = budget;
        Rebuild(buyer);
    }

    private static void Gather(int[] buyers, double[] from, double[] to)
    {
        for (var slot = 0; slot < buyers.Length; slot++)
        {
            to[slot] = from[buyers[slot]];
        }
    }

    private static void Scatter(int[] buyers, double[] from, double[] to)
    {
        for (var slot = 0; slot < buyers.Length; slot++)
        {
            to[buyers[slot]] = from[slot];
        }
    }

    private BuyerLanes LanesOf(DemandColumn column) => column.Buyers is null ? _all : _gathered;

    private double Meter(DemandColumn column, double day)
    {
        if (column.Buyers is { } buyers)
        {
            GatherIntegrals(buyers);
        }

        return LanesOf(column).Meter(column.Terms, day);
    }

    private void GatherIntegrals(int[] buyers)
    {
        Gather(buyers, _all.Rate, _gathered.Rate);
        Gather(buyers, _all.Integral, _gathered.Integral);
        Gather(buyers, _all.Day, _gathered.Day);
    }

    /// <summary>Returns whether a buyer's sums can no longer be trusted.</summary>
    private bool MoveTerms(DemandColumn column, double price, double day)
    {
        var buyers = column.Buyers;
        if (buyers is not null)
        {
            GatherIntegrals(buyers);
            Gather(buyers, _all.Budget, _gathered.Budget);
            Gather(buyers, _all.Exponent, _gathered.Exponent);
            Gather(buyers, _all.Total, _gathered.Total);
            Gather(buyers, _all.ExactTotal, _gathered.ExactTotal);
        }

        (column.MeterAtPricing, var drifted) = LanesOf(column).Reprice(column, Math.Log(price / column.PriceScale), day);
        column.Price = price;
        if (buyers is not null)
        {
            Scatter(buyers, _gathered.Total, _all.Total);
            Scatter(buyers, _gathered.Rate, _all.Rate);
            Scatter(buyers, _gathered.Integral, _all.Integral);
            Scatter(buyers, _gathered.Day, _all.Day);
        }

        return drifted;
    }

    private void RebuildDrifted(DemandColumn column)
    {
        for (var slot = 0; slot < column.Terms.Length; slot++)
        {
            var buyer = column.Buyers?[slot] ?? slot;
            if (_all.HasDrifted(buyer))
            {
                Rebuild(buyer);
            }
        }
    }

    /// <summary>Sums a buyer's total afresh, and moves her integral into her goods' meters so that it restarts from 0.</summary>
    private void Rebuild(int buyer)
    {
        var total = 0.0;
        foreach (var (good, slot) in _layout.PairsOf(buyer))
        {
            var column = _layout.Columns[good];
            total += column.Terms[slot];
            column.MeterAtPricing -= column.Terms[slot] * _all.Integral[buyer];
        }

        _all.Total[buyer] = _all.ExactTotal[buyer] = total;
        _all.Rate[buyer] = _all.Budget[buyer] / total;
        _all.Integral[buyer] = 0;
    }
}
