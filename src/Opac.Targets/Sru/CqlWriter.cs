using System.Diagnostics;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Planning;

namespace Opac.Targets.Sru;

/// <summary>Writes CQL. A word holds only letters, digits and marks, so none needs escaping.</summary>
internal sealed class CqlWriter(Dictionary<Element, IndexSetting> indexes)
{
    public const string ServerChoice = "cql.serverChoice";

    public string Render(Query query) => query switch
    {
        Query.Everything => "cql.allRecords = 1",
        Query.And and => string.Join(" and ", and.Parts.Select(Operand)),
        Query.Or or => string.Join(" or ", or.Parts.Select(Operand)),
        Query.AndNot not => $"{Operand(not.Wanted)} not {Operand(not.Unwanted)}",
        Query.Phrase phrase => Index(phrase.Element) + $"\"{string.Join(' ', phrase.Words.Select(word => word.Kind == WordKind.Prefix ? word.Text + "*" : word.Text))}\"",
        Query.Dated years => $"({indexes[years.Element].Name} >= {years.Text[..4]} and {indexes[years.Element].Name} <= {years.Text[^4..]})",
        _ => throw new UnreachableException(),
    };

    private string Operand(Query query) => query is Query.Leaf or Query.Everything ? Render(query) : $"({Render(query)})";

    // A bare term is understood by every version, whatever it calls the server's choice.
    private string Index(Element? element) => indexes[element ?? IndexSetting.AnyElement].Name is var name && name == ServerChoice ? "" : name + " = ";
}
