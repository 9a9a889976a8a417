namespace Opac.Aggregation.Thesaurus;

/// <summary>How far a partner has followed the centre's changes, in the order of revision and id.</summary>
/// <param name="Token">That revision's, which tells this history from a restored one.</param>
internal sealed record ExchangeMark(long Revision, string Token, string After)
{
    public static ExchangeMark Start { get; } = new(0, "", "");
}
