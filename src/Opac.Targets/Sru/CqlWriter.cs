using System.Diagnostics;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;

namespace Opac.Targets.Sru;

/// <summary>Writes a query as CQL. A word holds only letters, digits and marks, so none needs escaping.</summary>
internal sealed class CqlWriter(Dictionary<Element, IndexSetting> indexes)
{
    public const string ServerChoice = "cql.serverChoice";

    private const int YearLength = 4;

    public string Write(Query query) =>
        query switch
        {
            Query.Everything => "cql.allRecords = 1",
            Query.And and => string.Join(" and ", and.Parts.Select(WriteOperand)),
            Query.Or or => string.Join(" or ", or.Parts.Select(WriteOperand)),
            Query.AndNot not => $"{WriteOperand(not.Wanted)} not {WriteOperand(not.Unwanted)}",
            Query.Phrase phrase => WritePhrase(phrase),
            Query.Dated years => WriteYears(years),
            _ => throw new UnreachableException(),
        };

    private string WriteOperand(Query query) =>
        query is Query.Leaf or Query.Everything ? Write(query) : $"({Write(query)})";

    private string WritePhrase(Query.Phrase phrase)
    {
        var index = indexes[phrase.Element ?? IndexSetting.AnyElement].Name;
        var words = phrase.Words.Select(word => word.Kind == WordKind.Prefix ? word.Text + "*" : word.Text);
        var term = $"\"{string.Join(' ', words)}\"";

        // A bare term is understood by every version of SRU, whatever that calls the server's choice.
        return index == ServerChoice ? term : $"{index} = {term}";
    }

    private string WriteYears(Query.Dated years)
    {
        var index = indexes[years.Element].Name;
        var firstYear = years.Text[..YearLength];
        var lastYear = years.Text[^YearLength..];
        return $"({index} >= {firstYear} and {index} <= {lastYear})";
    }
}
