namespace Opac.Aggregation.Thesaurus;

/// <summary>
/// A partner's cursor in the centre's changes, which are ordered by revision and then by concept id. The names of its
/// properties are data, in JSON and in SQL.
/// </summary>
/// <param name="Token">The revision's random token, which tells this history from one that was restored.</param>
/// <param name="After">The id of the last concept that the partner has received of that revision.</param>
internal sealed record ExchangeMark(long Revision, string Token, string After)
{
    public static ExchangeMark Start { get; } = new(Revision: 0, Token: "", After: "");
}
