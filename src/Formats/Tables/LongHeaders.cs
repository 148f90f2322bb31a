using System.Text.RegularExpressions;

namespace AgdMarket.Formats.Tables;

/// <summary>What databases, rating sets, R and pandas call the columns of a table with a row per purchase.</summary>
internal static partial class LongHeaders
{
    /// <summary>Each list begins with the words that are likeliest to be meant.</summary>
    private static readonly string[] Buyers = Split(
        "buyer customer cust user client household hh shopper consumer member reviewer respondent person who "
            + "bidder agent account visitor order invoice basket transaction receipt store shop var1"
    );

    private static readonly string[] Goods = Split(
        "good goods item product prod movie film sku stock stockcode isbn asin upc ean article commodity book artist "
            + "song track game anime joke business category description variable var2"
    );

    private static readonly string[] Amounts = Split(
        "amount spending spend spent expenditure sales revenue value rating quantity qty units count plays freq "
            + "weight score stars price"
    );

    private static readonly string[] Codes = Split("id no nr num number code key sku isbn asin upc ean stockcode");

    private static readonly string[] Reshaped = Split("variable var1 var2");

    /// <summary>Lower is likelier, and null is not a buyer's column at all.</summary>
    public static int? RankAsBuyer(string header) => Rank(Buyers, Subject(header));

    public static int? RankAsGood(string header) => Rank(Goods, Subject(header));

    public static int? RankAsAmount(string header) =>
        NamesCodes(header) ? null : Words(header).Min(word => Rank(Amounts, word));

    public static bool NamesCodes(string header) =>
        Words(header) is [.., var last]
        && (Codes.Contains(last) || Subject(header) != string.Concat(Words(header)))
        && last != "name";

    /// <summary>The names that <c>melt</c> gives do not say which way round its table was.</summary>
    public static bool IsFromMelt(string header) => Reshaped.Contains(Subject(header));

    private static string[] Split(string words) => words.Split(' ');

    private static int? Rank(string[] words, string word) => Array.IndexOf(words, word) is >= 0 and var at ? at : null;

    private static string[] Words(string header) =>
        [.. Word().Matches(header).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>"user", of userId, USERID, "User-ID" and user_name.</summary>
    private static string Subject(string header)
    {
        var joined = string.Concat(Words(header));
        var stem = Suffix().Replace(joined, "");
        return Buyers.Contains(stem) || Goods.Contains(stem) ? stem : joined;
    }

    [GeneratedRegex(@"\p{Lu}?[\p{Ll}0-9]+|[\p{Lu}0-9]+(?!\p{Ll})")]
    private static partial Regex Word();

    [GeneratedRegex("(id|no|nr|num|number|code|key|name)$")]
    private static partial Regex Suffix();
}
