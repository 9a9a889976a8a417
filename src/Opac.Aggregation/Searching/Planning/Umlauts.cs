using System.Text.RegularExpressions;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>Guesses where a German word form had umlauts. A wrong guess is no word, and finds nothing more.</summary>
internal static partial class Umlauts
{
    private const string CombiningDiaeresis = "\u0308";

    /// <summary>Gives "häuser" for "haeuser".</summary>
    public static string ForDigraphs(string form) => Digraph().Replace(form, "$1" + CombiningDiaeresis).Normalize();

    /// <summary>Gives "häuser" for "hauser". A form that has no ending of a plural stays as it is.</summary>
    public static string ForPlural(string form) => VowelOfPlural().Replace(form, "$0" + CombiningDiaeresis).Normalize();

    [GeneratedRegex("(a|o|(?<![aeq])u)e")]
    private static partial Regex Digraph();

    [GeneratedRegex("(?<![aeiou])[aou](?=u?[^aeiou]+(e|er|ern|en|el)$)")]
    private static partial Regex VowelOfPlural();
}
