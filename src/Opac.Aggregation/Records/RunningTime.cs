using System.Globalization;
using System.Text.RegularExpressions;

namespace Opac.Aggregation.Records;

/// <summary>Reads how long a programme is, as catalogues write it. Indexes store the result. Thread-safe.</summary>
internal static partial class RunningTime
{
    private const int SecondsPerMinute = 60;
    private const int SecondsPerHour = 3600;
    private const int MaxTextLength = 200;

    /// <summary>
    /// Returns the whole seconds of a value such as <c>1:28:30</c>, <c>28:30</c>, <c>00:28:30:12</c>,
    /// <c>PT1H28M</c>, <c>28'30"</c> or <c>1 videocassette (ca. 28 min.)</c>. It returns null for anything else, also
    /// for a bare number, whose unit is unknown.
    /// </summary>
    public static long? ParseSeconds(string text)
    {
        if (text.Length > MaxTextLength)
        {
            return null;
        }

        var match = Clock().Match(text);
        if (!match.Success)
        {
            match = WithUnits().Match(text);
        }

        if (!match.Success)
        {
            return null;
        }

        var hours = NumberIn(match, "hours");
        var minutes = NumberIn(match, "minutes");
        return (long)((hours * SecondsPerHour) + (minutes * SecondsPerMinute) + NumberIn(match, "seconds"));
    }

    private static decimal NumberIn(Match match, string groupName)
    {
        var group = match.Groups[groupName];
        return group.Success ? decimal.Parse(group.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;
    }

    // The frames of a time code and a fraction of a second are left out.
    [GeneratedRegex(
        """
            (?<![0-9:])
            (?: (?<hours>[0-9]{1,4}) : (?<minutes>[0-5]?[0-9]) | (?<minutes>[0-9]{1,4}) )
            : (?<seconds>[0-5][0-9]) (?![0-9])
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Clock();

    // A lone "m" needs the hours or the "PT" before it, or the seconds after it, since films are measured in metres.
    // The number after "1h" or "28'" may lack its unit.
    [GeneratedRegex(
        """
            (?<![0-9.,]) (?=[0-9])
            (?: (?<hours> [0-9]{1,4} (?:[.,][0-9]{1,3})? ) \s*
                (?: h | hrs? | hours? | std | stunden? | heures? | uur | ore | horas? | tim | timmar | timer )
                (?!\p{L}) \.? ,? \s* )?
            (?: (?<minutes> [0-9]{1,5} (?:[.,][0-9]{1,3})? ) \s*
                (?: (?: mins? | mn | minut\p{L}* | minuut ) (?!\p{L}) \.?
                  | ['’′] (?!['’′])
                  | (?<=PT[0-9.,]+) m
                  | m (?=\s*[0-9]+\s*s)
                  | (?(hours) (?: m (?!\p{L}) | $ ) | (?!) )
                ) ,? \s* )?
            (?: (?<seconds> [0-9]{1,7} (?:[.,][0-9]{1,9})? ) \s*
                (?: (?: s | secs? | sek | second\p{L}* | sekund\p{L}* | segundos? ) (?!\p{L})
                  | ["″] | ''
                  | (?(minutes) $ | (?!) )
                ) )?
            (?(hours) | (?(minutes) | (?(seconds) | (?!) )))   # At least one of the three has to be there.
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex WithUnits();
}
