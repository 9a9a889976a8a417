using Opac.Aggregation.Records;

namespace Opac.Targets.Sql;

/// <summary>Tells how far a rule changes a column's text, which decides what the database can say about it.</summary>
internal static class SqlRuleExtensions
{
    /// <summary>Tells whether a rule gives each value as the column has it, but for splitting between words.</summary>
    public static bool KeepsText(this FieldRule rule) =>
        rule is { Pattern: null, ValueTable: null, DecodesEntities: false } && !rule.MaySplitWords();

    /// <summary>Tells whether a rule splits values at letters or digits, and so may cut a word in two.</summary>
    public static bool MaySplitWords(this FieldRule rule) =>
        rule.Split is not null && rule.Split.Any(char.IsLetterOrDigit);
}
