using AgdMarket.Core.Markets;

namespace AgdMarket.Core.Demand;

/// <summary>Lays buyer-good pairs out by good, with an index by buyer.</summary>
internal sealed class DemandLayout
{
    /// <summary>From this share of buyers up, a slot for every buyer is faster than gathering them, and no larger.</summary>
    private const double DenseShare = 0.75;

    private readonly int[] _firstPair;
    private readonly (int Good, int Slot)[] _pairs;

    public DemandLayout(Buyer[] buyers, double[] priceScales)
    {
        var buyerCounts = new int[priceScales.Length];
        _firstPair = new int[buyers.Length + 1];
        for (var buyer = 0; buyer < buyers.Length; buyer++)
        {
            _firstPair[buyer + 1] = _firstPair[buyer] + buyers[buyer].Goods.Length;
            foreach (var good in buyers[buyer].Goods)
            {
                buyerCounts[good]++;
            }
        }

        SpareLane = BuyerLanes.WholeVectors(buyers.Length);
        Columns = [.. buyerCounts.Select((count, good) => EmptyColumn(count, buyers.Length, priceScales[good]))];
        _pairs = new (int, int)[_firstPair[^1]];
        var filled = new int[priceScales.Length];
        var logScales = Array.ConvertAll(priceScales, Math.Log);
        for (var buyer = 0; buyer < buyers.Length; buyer++)
        {
            Place(buyer, buyers[buyer], logScales, filled);
        }
    }

    public DemandColumn[] Columns { get; }

    /// <summary>A lane past the last buyer, which the padding of sparse columns points to.</summary>
    public int SpareLane { get; }

    public ReadOnlySpan<(int Good, int Slot)> PairsOf(int buyer) => _pairs.AsSpan(_firstPair[buyer].._firstPair[buyer + 1]);

    private DemandColumn EmptyColumn(int count, int buyerCount, double priceScale)
    {
        var length = BuyerLanes.WholeVectors(count);
        return count >= DenseShare * buyerCount
            ? new DemandColumn(SpareLane, null, priceScale)
            : new DemandColumn(length, [.. Enumerable.Repeat(SpareLane, length)], priceScale);
    }

    private void Place(int index, Buyer buyer, double[] logScales, int[] filled)
    {
        var exponent = 1 - buyer.Elasticity;
        double LogWeight(int place) => buyer.LogWeight(place) + (exponent * logScales[buyer.Goods[place]]);
        var largest = Enumerable.Range(0, buyer.Goods.Length).Max(LogWeight);
        for (var place = 0; place < buyer.Goods.Length; place++)
        {
            var good = buyer.Goods[place];
            var column = Columns[good];
            var slot = column.Buyers is null ? index : filled[good];
            column.Buyers?[slot] = index;
            column.Weights[slot] = Math.Exp(LogWeight(place) - largest);
            column.SharedExponent = filled[good] == 0 || column.SharedExponent == exponent ? exponent : null;
            _pairs[_firstPair[index] + place] = (good, slot);
            filled[good]++;
        }
    }
}
