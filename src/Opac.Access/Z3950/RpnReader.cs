using System.Formats.Asn1;
using Opac.Access.Library;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>Turns a type-1 query into the query tree.</summary>
/// <param name="resultSet">Gives the query of a named result set.</param>
internal sealed class RpnReader(ElementSet elements, Func<string, Query> resultSet)
{
    private int characters;

    /// <param name="query">A search request's.</param>
    /// <exception cref="Bib1Exception">It asks for something that Opac does not do, or is past a limit.</exception>
    /// <exception cref="InvalidDataException">It is malformed.</exception>
    public Query Read(BerValue query)
    {
        var rpn = query[1] ?? query[101] ?? throw new Bib1Exception(107, "Expected a query of type 1.");
        RpnTerm.RequireBib1(rpn.Universal(UniversalTagNumber.ObjectIdentifier));
        var tree = Structure(rpn.Children.LastOrDefault(child => !child.IsUniversal) ?? throw new InvalidDataException("the query is empty"));
        return LibraryTerms.DepthOf(tree) <= Limits.QueryLevels ? tree : throw new Bib1Exception(6, $"The query is nested deeper than the limit of {Limits.QueryLevels} levels.");
    }

    private static Query Near(BerValue proximity, Query left, Query right)
    {
        var distance = proximity.Required(2).Number;
        distance = proximity.Required(4).Number switch { 1 => distance - 1, 2 => distance, 3 when distance == 1 => 1, var other => throw new Bib1Exception(131, $"{other}") };
        return proximity.Required(5)[1]?.Number != 2 ? throw new Bib1Exception(132, "Expected words as the unit.")
            : proximity[1] is { Number: not 0 } ? throw new Bib1Exception(110, "Proximity with exclusion")
            : LibraryTerms.Near(left, right, distance, proximity.Required(3).Number != 0) ?? throw new Bib1Exception(129, "Proximity takes two words of one index, and a distance from 1.");
    }

    private Query Structure(BerValue node)
    {
        if (node is { Tag: 0, Children: [var operand] })
        {
            var query = operand.Tag switch
            {
                102 => new RpnTerm(operand, elements).ToQuery(),
                31 => resultSet(operand.Text),
                _ =>
                throw new Bib1Exception(245, "A result set takes no attributes.")
            };
            return (characters += query.ToString().Length) <= Limits.QueryCharacters ? query : throw new Bib1Exception(11, QueryException.TooLong().Message);
        }

        if (node is not { Tag: 1, Children: [var first, var second, { Tag: 46, Children: [var join] }] })
        {
            throw new InvalidDataException("a part of the query is neither a term nor an operation");
        }

        var (left, right) = (Structure(first), Structure(second));
        return join.Tag switch { 0 => Query.AllOf([left, right]), 1 => Query.AnyOf([left, right]), 2 => LibraryTerms.Without(left, right), _ => Near(join, left, right) };
    }
}
