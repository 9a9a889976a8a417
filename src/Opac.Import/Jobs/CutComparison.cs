using System.Text;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files;

namespace Opac.Import.Jobs;

/// <summary>Tells whether the last record of a file is what a cut would leave of a stored one.</summary>
internal sealed class CutComparison(Record record, CutSign sign, IReadOnlyList<FieldRule> mapping)
{
    private readonly HashSet<Field> values = [.. record.Fields];

    /// <returns>What the record lacks, as the end of a sentence. It is null if a cut does not explain it.</returns>
    public string? Explain(IReadOnlyList<Field> stored)
    {
        var lost = stored.Where(value => !values.Contains(value)).ToList();
        if (lost.Count == 0 || !lost.TrueForAll(value => sign.MayAffect(value.Element)))
        {
            return null;
        }

        var gained = values.Except(stored).ToList();
        if (!gained.TrueForAll(value => IsDefault(value) || HasOriginal(value)))
        {
            return null;
        }

        var shortened = lost.FindAll(HasStump);
        return shortened is [var first, ..] ? $"has only a part of {Name(first)}." : $"lacks {Name(lost[0])}.";

        bool HasOriginal(Field value) => lost.Exists(whole => IsStumpOf(value, whole));

        bool HasStump(Field whole) => gained.Exists(value => IsStumpOf(value, whole));
    }

    private static string Name(Field stored) => $"the stored {stored.Element} '{CleanText.Excerpt(stored.Text)}'";

    private bool IsDefault(Field value) => mapping.Any(rule => rule.To == value.Element && rule.Default == value.Text);

    private bool IsStumpOf(Field value, Field whole)
    {
        if (value.Element != whole.Element)
        {
            return false;
        }

        if (Begins(value.Text, whole.TextWithRole) && Begins(value.Role ?? "", whole.Role ?? ""))
        {
            return true;
        }

        // Dates and languages are stored in another form than they are typed in: 1969-07-2 becomes 1969-07-02.
        if (value.Element.IsDate)
        {
            var isSpoilt = value.Date is null && whole.Date is not null;
            return isSpoilt || (sign.LastCell != "" && Begins(sign.LastCell, whole.Text));
        }

        return value.Element == Element.Language
            && Languages.FindCode(value.Text) is null
            && Languages.FindCode(whole.Text) is not null;
    }

    // A file that is cut inside its first letter beyond ASCII shows no sign of UTF-8, and is read as Windows-1252.
    private static bool Begins(string start, string whole) =>
        whole.StartsWith(start, StringComparison.Ordinal)
        || Encodings.Windows1252.GetString(Encoding.UTF8.GetBytes(whole)).StartsWith(start, StringComparison.Ordinal);
}
