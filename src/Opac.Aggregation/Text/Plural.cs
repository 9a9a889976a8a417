namespace Opac.Aggregation.Text;

/// <summary>Counts things in English, for messages that are not translated.</summary>
internal static class Plural
{
    /// <summary>Writes a count with its noun, as in "1 record" or "2,719 records".</summary>
    public static string Of(long count, string noun)
    {
        var ending = count == 1 ? "" : "s";
        return FormattableString.Invariant($"{count:N0} {noun}{ending}");
    }
}
