using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Opac.Targets.Marc;

/// <summary>
/// A mapping's <c>from</c> for MARC, such as <c>001</c>, <c>245$ab</c>, <c>264[*1]$b</c>, <c>008/35-37</c>,
/// <c>008/date</c> or <c>LDR/type</c>.
/// </summary>
/// <param name="Indicators">The two indicators that a field must have, where '*' stands for any.</param>
/// <param name="Codes">The codes of the subfields to read. Without any, all subfields that hold text are read.</param>
/// <param name="Positions">The characters to take from coded data, if the path names any.</param>
/// <param name="Decode">Reads coded data, for a path that ends with <c>/date</c> or <c>/type</c>.</param>
internal sealed partial record MarcPath(
    string Tag,
    string Indicators,
    string Codes,
    Range? Positions,
    MarcPath.CodedDataDecoder? Decode
)
{
    private const char AnyIndicator = '*';
    private const string AnyIndicators = "**";
    private const char RelatorCodeSubfield = '4';

    private static readonly ConcurrentDictionary<string, MarcPath[]?> Cache = new();

    public delegate string CodedDataDecoder(string codedData, bool isUnimarc);

    /// <summary>Parses the alternatives of a path such as "a|b", of which the first that has a value counts.</summary>
    /// <returns>Null if any of them is no MARC path.</returns>
    public static MarcPath[]? Parse(string from) => Cache.GetOrAdd(from, ParseAlternatives);

    /// <summary>
    /// Adds what this path finds in a field to <paramref name="values"/>. With one code, each such subfield is a value
    /// of its own. With several, the field's subfields are joined into one value.
    /// </summary>
    public void Read(MarcField field, bool isUnimarc, List<string> values)
    {
        if (field.Tag != Tag || !MatchesIndicators(field))
        {
            return;
        }

        if (Positions is not null || Decode is not null || field.Subfields.Count == 0)
        {
            values.Add(ReadCodedData(field, isUnimarc));
        }
        else if (Codes.Length == 1)
        {
            ReadEachSubfield(field, Codes[0], values);
        }
        else
        {
            values.Add(MarcPunctuation.Strip(MarcPunctuation.JoinSubfields(field, Codes, isUnimarc)));
        }

        values.RemoveAll(string.IsNullOrWhiteSpace);
    }

    private bool MatchesIndicators(MarcField field)
    {
        for (var index = 0; index < Indicators.Length; index++)
        {
            var indicator = index < field.Text.Length ? field.Text[index] : ' ';
            if (Indicators[index] != AnyIndicator && Indicators[index] != indicator)
            {
                return false;
            }
        }

        return true;
    }

    private string ReadCodedData(MarcField field, bool isUnimarc)
    {
        // MARC 21 keeps coded data in control fields, and UNIMARC in a data field's first subfield.
        var codedData = field.Subfields.Count > 0 ? field.Subfields[0].Text : field.Text;
        if (Decode is not null)
        {
            return Decode(codedData, isUnimarc);
        }

        if (Positions is { } positions)
        {
            // These three characters fill the positions that are not coded.
            return codedData.PadRight(positions.End.Value)[positions].Trim(' ', '|', '#');
        }

        return codedData;
    }

    private static void ReadEachSubfield(MarcField field, char wantedCode, List<string> values)
    {
        foreach (var (code, text) in field.Subfields)
        {
            if (code == wantedCode)
            {
                var value = MarcPunctuation.Strip(text);
                values.Add(code == RelatorCodeSubfield ? MarcCodes.DecodeRole(value) : value);
            }
        }
    }

    private static MarcPath[]? ParseAlternatives(string from)
    {
        var matches = Array.ConvertAll(from.Split('|'), alternative => PathPattern().Match(alternative.Trim()));
        return Array.TrueForAll(matches, match => match.Success) ? Array.ConvertAll(matches, FromMatch) : null;
    }

    private static MarcPath FromMatch(Match match)
    {
        // A path writes a blank indicator as an underscore.
        var indicatorGroup = match.Groups["indicators"];
        var indicators = indicatorGroup.Success ? indicatorGroup.Value.Replace('_', ' ') : AnyIndicators;
        var codes = match.Groups["codes"].Value.Replace("$", "");
        CodedDataDecoder? decode = match.Groups["coded"].Value switch
        {
            "date" => MarcCodes.DecodeDate,
            "type" => MarcCodes.DecodeType,
            _ => null,
        };
        return new MarcPath(match.Groups["tag"].Value, indicators, codes, ParsePositions(match), decode);
    }

    private static Range? ParsePositions(Match match)
    {
        if (ParseNumber(match.Groups["first"]) is not { } first)
        {
            return null;
        }

        var last = Math.Max(first, ParseNumber(match.Groups["last"]) ?? first);
        return first..(last + 1);
    }

    private static int? ParseNumber(Group group) =>
        group.Success ? int.Parse(group.ValueSpan, CultureInfo.InvariantCulture) : null;

    [GeneratedRegex(
        @"^(?<tag>[0-9]{3}|LDR)(?:\[(?<indicators>[0-9a-z*_]{2})\])?"
            + @"(?:/(?<coded>date|type)"
            + @"|/(?<first>[0-9]{1,2})(?:-(?<last>[0-9]{1,2}))?"
            + @"| ?(?<codes>(?:\$?[0-9a-z])+))?$"
    )]
    private static partial Regex PathPattern();
}
