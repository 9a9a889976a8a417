using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records.Mapping;

/// <summary>The text steps of a rule, in their order: join, entities, split, pattern, value table, default.</summary>
internal static class FieldValues
{
    /// <exception cref="RecordRejectedException">A value is past the limit, or the pattern takes too long on it.</exception>
    public static List<Field> Of(FieldRule rule, ISourceRecord source)
    {
        var fields = new List<Field>(1);
        if (source.Groups(rule) is not { } groups)
        {
            AddAll(rule, source, fields);
        }
        else
        {
            foreach (var group in groups)
            {
                AddAll(rule, group, fields);
            }
        }

        if (fields.Count == 0 && rule.Default is not null)
        {
            fields.Add(new Field(rule.To, rule.Default, rule.Role));
        }

        return fields;
    }

    /// <summary>What the rule reads, before any step but the join.</summary>
    public static IEnumerable<string> Raw(FieldRule rule, ISourceRecord source) => (source.Groups(rule) ?? [source]).SelectMany(group => RawOfGroup(rule, group));

    private static IReadOnlyList<string> RawOfGroup(FieldRule rule, ISourceRecord source) =>
        rule.From.Length switch { 0 => [rule.Value ?? ""], 1 => source.Values(rule.From[0], rule), _ => [Joined(rule, source)] };

    private static void AddAll(FieldRule rule, ISourceRecord source, List<Field> fields)
    {
        var raw = RawOfGroup(rule, source);
        var role = rule.RoleFrom is not null && raw.Count > 0 && CleanText.Of(string.Join(", ", source.Values(rule.RoleFrom, rule))) is { Length: > 0 } read ? read : rule.Role;
        for (var index = 0; index < raw.Count; index++)
        {
            var text = Limited(rule, raw[index]);
            text = rule.DecodesEntities ? WebUtility.HtmlDecode(text) : text;
            foreach (var piece in rule.Split is null ? [text] : text.Split(rule.Split))
            {
                Add(rule, CleanText.Of(piece), role, fields);
            }
        }
    }

    // A date keeps its inner gaps, so that a day without its month is not read as the month.
    private static string Joined(FieldRule rule, ISourceRecord source)
    {
        var parts = rule.From.Select(from => string.Join(' ', source.Values(from, rule)).Trim()).ToList();
        var (first, last) = (parts.FindIndex(part => part != ""), parts.FindLastIndex(part => part != ""));
        return first < 0 ? "" : string.Join(rule.Join ?? " ", parts[first..(last + 1)].Where(part => rule.To.IsDate || part != ""));
    }

    private static void Add(FieldRule rule, string text, string? role, List<Field> fields)
    {
        if (rule.Pattern is not null && text != "")
        {
            (text, role) = Matched(rule, rule.Pattern, text, role);
        }

        text = rule.Table?.GetValueOrDefault(text) ?? text;
        if (text != "")
        {
            fields.Add(new Field(rule.To, text, role));
        }
    }

    private static (string Text, string? Role) Matched(FieldRule rule, Regex pattern, string text, string? role)
    {
        try
        {
            var match = pattern.Match(text);
            role = match.Groups["role"].Value.Trim() is { Length: > 0 } found ? found : role;
            var value = rule.Replacement is not null ? pattern.Replace(text, rule.Replacement)
                : pattern.GroupNumberFromName("value") >= 0 ? match.Groups["value"].Value
                : pattern.GroupNumberFromName("1") >= 0 ? match.Groups[1].Value : match.Value;
            return (CleanText.Of(Limited(rule, value)), role is null ? null : CleanText.Of(role));
        }
        catch (RegexMatchTimeoutException)
        {
            throw new RecordRejectedException($"the pattern for {rule.To} takes longer than the limit of {pattern.MatchTimeout.TotalSeconds} s on '{CleanText.Excerpt(text)}'.");
        }
    }

    private static string Limited(FieldRule rule, string text) => text.Length <= Limits.ValueBytes / 3 || Encoding.UTF8.GetByteCount(text) <= Limits.ValueBytes
        ? text
        : throw new RecordRejectedException($"the value for {rule.To} ('{string.Join("', '", rule.From)}') is larger than the limit of 1 MB.");
}
