using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Opac.Targets.Marc;

/// <summary>A mapping's <c>from</c> for MARC: <c>001</c>, <c>245$ab</c>, <c>264[*1]$b</c>, <c>008/35-37</c>, <c>008/date</c> or <c>LDR/type</c>.</summary>
/// <param name="Indicators">Two characters, where '*' is any and '_' a blank.</param>
/// <param name="Codes">Empty for all subfields that hold text.</param>
internal sealed partial record MarcPath(string Tag, string Indicators, string Codes, Range? Positions, Func<string, bool, string>? Decode)
{
    private static readonly ConcurrentDictionary<string, MarcPath[]?> Parsed = new();

    /// <summary>The alternatives of "a|b", of which the first with a value counts. Null for what is no MARC path.</summary>
    public static MarcPath[]? Parse(string from) => Parsed.GetOrAdd(from, text =>
        text.Split('|').Select(one => Syntax().Match(one.Trim())).ToList() is var matches && matches.TrueForAll(match => match.Success) ? [.. matches.Select(From)] : null);

    /// <summary>Each subfield on its own for one code; for several, those of each field joined.</summary>
    public void Read(MarcField field, bool isUnimarc, List<string> values)
    {
        if (field.Tag != Tag || !HasIndicators(field))
        {
            return;
        }

        if (Positions is not null || Decode is not null || field.Subfields.Count == 0)
        {
            var coded = field.Subfields is [var first, ..] ? first.Text : field.Text;
            values.Add(Decode is not null ? Decode(coded, isUnimarc) : Positions is { } range ? coded.PadRight(range.End.Value)[range].Trim(' ', '|', '#') : coded);
        }
        else if (Codes.Length == 1)
        {
            foreach (var (code, text) in field.Subfields)
            {
                if (code == Codes[0])
                {
                    values.Add(code == '4' ? MarcCodes.Role(Tidy(text)) : Tidy(text));
                }
            }
        }
        else
        {
            values.Add(Tidy(Joined(field, isUnimarc)));
        }

        values.RemoveAll(string.IsNullOrWhiteSpace);
    }

    private static MarcPath From(Match match)
    {
        int? Number(string group) => match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : null;
        var positions = Number("first") is { } first ? first..(Math.Max(first, Number("last") ?? first) + 1) : (Range?)null;
        var indicators = match.Groups["indicators"].Success ? match.Groups["indicators"].Value.Replace('_', ' ') : "**";
        Func<string, bool, string>? decode = match.Groups["coded"].Value switch { "date" => MarcCodes.Date, "type" => MarcCodes.Type, _ => null };
        return new MarcPath(match.Groups["tag"].Value, indicators, match.Groups["codes"].Value.Replace("$", ""), positions, decode);
    }

    // Cataloguers end each part with the punctuation that leads to the next. A full stop stays after an initial or an abbreviation.
    private static string Tidy(string text)
    {
        text = (text.AsSpan().ContainsAny("\u0088\u0089\u0098\u009C") ? SortMarks().Replace(text, "") : text).TrimEnd(' ', '/', ':', ';', ',', '=');
        var lastWord = text.AsSpan(text.LastIndexOf(' ') + 1);
        return lastWord is [_, _, _, .. var middle, '.'] && !lastWord[..^1].Contains('.') && !middle.Contains('/') ? text[..^1] : text;
    }

    private bool HasIndicators(MarcField field) => Indicators == "**" || Indicators.Zip(field.Text.PadRight(2)).All(pair => pair.First == '*' || pair.First == pair.Second);

    // UNIMARC leaves the punctuation to the display.
    private string Joined(MarcField field, bool isUnimarc)
    {
        var text = new DefaultInterpolatedStringHandler(0, 0, null, stackalloc char[256]);
        foreach (var (code, part) in field.Subfields)
        {
            if (!(Codes == "" ? char.IsAsciiLetter(code) : Codes.Contains(code)))
            {
                continue;
            }

            text.AppendLiteral(text.Text.IsEmpty ? "" : (Tag[0], code) switch
            {
                ('6', 'v' or 'x' or 'y' or 'z') => " -- ",
                ('2' or '5', 'e') when isUnimarc => " : ",
                ('2', 'h' or 'i') when isUnimarc => ". ",
                ('7', 'b') when isUnimarc && Tag[1] == '1' => ". ",
                ('6' or '7', 'b') when isUnimarc => ", ",
                _ => " ",
            });
            text.AppendFormatted(isUnimarc ? part.AsSpan().Trim().TrimEnd(",:") : part.AsSpan().Trim());
        }

        return text.ToStringAndClear();
    }

    [GeneratedRegex(@"^(?<tag>[0-9]{3}|LDR)(?:\[(?<indicators>[0-9a-z*_]{2})\])?(?:/(?<coded>date|type)|/(?<first>[0-9]{1,2})(?:-(?<last>[0-9]{1,2}))?| ?(?<codes>(?:\$?[0-9a-z])+))?$")]
    private static partial Regex Syntax();

    [GeneratedRegex("[\u0088\u0089\u0098\u009C]")]
    private static partial Regex SortMarks();
}
