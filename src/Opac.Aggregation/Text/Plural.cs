namespace Opac.Aggregation.Text;

internal static class Plural
{
    /// <summary>"1 record", "2,719 records".</summary>
    public static string Of(long count, string noun) => FormattableString.Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");
}
