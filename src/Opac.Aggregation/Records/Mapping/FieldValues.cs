using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Records.Mapping;

/// <summary>
/// Applies the text steps of a rule to a source, in this order: join, entities, split, pattern, value table, default.
/// </summary>
internal static class FieldValues
{
    private const int MaxUtf8BytesPerChar = 3;

    /// <summary>
    /// Returns the fields that a rule makes, with dates and languages still as the source spells them.
    /// </summary>
    /// <exception cref="RecordRejectedException">A value is too large, or the pattern takes too long on it.</exception>
    public static List<Field> Read(FieldRule rule, ISourceRecord source)
    {
        var fields = new List<Field>(capacity: 1);
        if (source.GetGroups(rule) is { } groups)
        {
            foreach (var group in groups)
            {
                AddFields(rule, group, fields);
            }
        }
        else
        {
            AddFields(rule, source, fields);
        }

        if (fields.Count == 0 && rule.Default is not null)
        {
            fields.Add(new Field(rule.To, rule.Default, rule.Role));
        }

        return fields;
    }

    /// <summary>Returns what a rule reads, before any step but the join.</summary>
    public static IEnumerable<string> ReadRaw(FieldRule rule, ISourceRecord source)
    {
        var groups = source.GetGroups(rule) ?? [source];
        return groups.SelectMany(group => ReadRawInGroup(rule, group));
    }

    private static void AddFields(FieldRule rule, ISourceRecord group, List<Field> fields)
    {
        var rawValues = ReadRawInGroup(rule, group);
        if (rawValues.Count == 0)
        {
            return;
        }

        var role = ReadRole(rule, group);
        for (var index = 0; index < rawValues.Count; index++)
        {
            var text = rawValues[index];
            RejectIfTooLarge(rule, text);
            if (rule.DecodesEntities)
            {
                text = WebUtility.HtmlDecode(text);
            }

            if (rule.Split is null)
            {
                AddField(rule, text, role, fields);
                continue;
            }

            foreach (var piece in text.Split(rule.Split))
            {
                AddField(rule, piece, role, fields);
            }
        }
    }

    private static IReadOnlyList<string> ReadRawInGroup(FieldRule rule, ISourceRecord group) =>
        rule.From.Length switch
        {
            0 => [rule.Value ?? ""],
            1 => group.GetValues(rule.From[0], rule),
            _ => [ReadJoined(rule, group)],
        };

    private static string ReadJoined(FieldRule rule, ISourceRecord group)
    {
        var parts = rule.From.Select(from => string.Join(' ', group.GetValues(from, rule)).Trim()).ToList();
        var first = parts.FindIndex(part => part != "");
        if (first < 0)
        {
            return "";
        }

        // A date keeps its empty inner parts, so that a day without its month is not read as the month.
        var last = parts.FindLastIndex(part => part != "");
        var keptParts = parts[first..(last + 1)].Where(part => rule.To.IsDate || part != "");
        return string.Join(rule.Join ?? " ", keptParts);
    }

    private static string? ReadRole(FieldRule rule, ISourceRecord group)
    {
        if (rule.RoleFrom is null)
        {
            return rule.Role;
        }

        var role = CleanText.Of(string.Join(", ", group.GetValues(rule.RoleFrom, rule)));
        return role == "" ? rule.Role : role;
    }

    private static void AddField(FieldRule rule, string text, string? role, List<Field> fields)
    {
        var field = new Field(rule.To, CleanText.Of(text), role);
        if (rule.Pattern is not null && field.Text != "")
        {
            field = ApplyPattern(rule, rule.Pattern, field);
        }

        if (rule.ValueTable?.GetValueOrDefault(field.Text) is { } translation)
        {
            field = field with { Text = translation };
        }

        if (field.Text != "")
        {
            fields.Add(field);
        }
    }

    private static Field ApplyPattern(FieldRule rule, Regex pattern, Field field)
    {
        try
        {
            var match = pattern.Match(field.Text);
            var text = rule.Replacement is null
                ? GetMatchedValue(pattern, match)
                : pattern.Replace(field.Text, rule.Replacement);
            RejectIfTooLarge(rule, text);

            var matchedRole = match.Groups["role"].Value.Trim();
            var role = matchedRole == "" ? field.Role : matchedRole;
            return new Field(rule.To, CleanText.Of(text), role is null ? null : CleanText.Of(role));
        }
        catch (RegexMatchTimeoutException)
        {
            throw new RecordRejectedException(
                $"the pattern for {rule.To} takes longer than the limit of {pattern.MatchTimeout.TotalSeconds} s "
                    + $"on '{CleanText.Excerpt(field.Text)}'."
            );
        }
    }

    // The value is the group named "value", or else the first numbered group, or else the whole match.
    private static string GetMatchedValue(Regex pattern, Match match)
    {
        if (HasGroup(pattern, "value"))
        {
            return match.Groups["value"].Value;
        }

        return HasGroup(pattern, "1") ? match.Groups[1].Value : match.Value;
    }

    private static bool HasGroup(Regex pattern, string name) => pattern.GroupNumberFromName(name) >= 0;

    private static void RejectIfTooLarge(FieldRule rule, string text)
    {
        var isCertainlySmall = text.Length <= Limits.ValueBytes / MaxUtf8BytesPerChar;
        if (isCertainlySmall || Encoding.UTF8.GetByteCount(text) <= Limits.ValueBytes)
        {
            return;
        }

        var from = string.Join("', '", rule.From);
        throw new RecordRejectedException($"the value for {rule.To} ('{from}') is larger than the limit of 1 MB.");
    }
}
