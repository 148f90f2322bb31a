using AgdMarket.Core.Markets;
using AgdMarket.Formats.Json;

namespace AgdMarket.Formats.Scenarios;

/// <summary>Reads shocks to one market's goods and buyers.</summary>
internal sealed class ShockReader(Scenario market)
{
    private static readonly NumberRange Day = new("a shock's day", 0, Limits.Days, ExcludesMin: true);

    private readonly Dictionary<string, int> _goods = market.Goods.Index().ToDictionary(good => good.Item.Name, good => good.Index);
    private readonly Dictionary<string, int> _buyers = market.Buyers.Index()
        .Where(buyer => buyer.Item.Name is not null)
        .ToDictionary(buyer => buyer.Item.Name!, buyer => buyer.Index);

    public Shock ReadScheduled(JsonPlace place)
    {
        var fields = FieldsOf(place);
        return Read(place, fields, fields.Required("day", "100").Number(Day));
    }

    /// <summary>A host's shock, whose day the market fills in.</summary>
    public Shock ReadImmediate(JsonPlace place)
    {
        var fields = FieldsOf(place);
        fields.Forbid("is not for a shock that applies now. Remove it", "day");
        return Read(place, fields, 0);
    }

    private static JsonFields FieldsOf(JsonPlace place) => place.Fields("day", "good", "supply", "buyer", "budget");

    private Shock Read(JsonPlace place, JsonFields fields, double day)
    {
        if (fields["good"] is { } good)
        {
            fields.Forbid("does not go with \"good\", which takes \"supply\". Make it a shock of its own", "buyer", "budget");
            return new Shock(day, ShockKind.Supply, good.Choice(_goods, "good"), fields.Required("supply", "0.5").Number(NumberRange.Supply));
        }

        if (fields["buyer"] is { } buyer)
        {
            fields.Forbid("does not go with \"buyer\", which takes \"budget\". Make it a shock of its own", "supply");
            return new Shock(day, ShockKind.Budget, buyer.Choice(_buyers, "buyer named"), fields.Required("budget", "2").Number(NumberRange.Budget));
        }

        throw place.Error("a shock needs \"good\" and \"supply\", or \"buyer\" and \"budget\".");
    }
}
