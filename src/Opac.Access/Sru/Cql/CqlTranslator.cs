using Opac.Access.Library;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Access.Sru.Cql;

/// <summary>
/// Turns parsed CQL into the query tree. What Opac cannot do exactly is refused with its diagnostic, and is never done
/// approximately.
/// </summary>
internal sealed class CqlTranslator(ElementSet elements)
{
    /// <exception cref="SruException">The query asks for something that Opac does not do.</exception>
    public Query Translate(CqlNode node)
    {
        var query = TranslateNode(node, outerPrefixes: []);
        if (LibraryTerms.DepthOf(query) > Limits.QueryLevels)
        {
            var message = $"The query's operators are nested deeper than the limit of {Limits.QueryLevels} levels.";
            throw new SruException(SruCode.TooManyBooleanOperators, message, $"{Limits.QueryLevels}");
        }

        if (Wildcards.AreTooManyIn(query))
        {
            var message = QueryException.TooManyPatterns().Message;
            throw new SruException(SruCode.TooManyMaskingCharactersInTerm, message, $"{Limits.WordPatterns}");
        }

        return query;
    }

    private Query TranslateNode(CqlNode node, IReadOnlyList<CqlPrefix> outerPrefixes)
    {
        var prefixes = node.Prefixes.Count == 0 ? outerPrefixes : [.. outerPrefixes, .. node.Prefixes];
        if (node is CqlNode.Triple triple)
        {
            return TranslateTriple(triple, prefixes);
        }

        return TranslateClause((CqlNode.Clause)node, prefixes);
    }

    private Query TranslateTriple(CqlNode.Triple triple, IReadOnlyList<CqlPrefix> prefixes)
    {
        var left = TranslateNode(triple.Left, prefixes);
        var right = TranslateNode(triple.Right, prefixes);
        if (triple.Operator == "prox")
        {
            return CqlProximity.Join(left, right, triple.Modifiers);
        }

        if (triple.Modifiers is [var modifier, ..])
        {
            throw new SruException(SruCode.UnsupportedBooleanModifier, "Unsupported boolean modifier", modifier.Name);
        }

        return triple.Operator switch
        {
            "and" => Query.AllOf([left, right]),
            "or" => Query.AnyOf([left, right]),
            _ => LibraryTerms.JoinAndNot(left, right),
        };
    }

    private Query TranslateClause(CqlNode.Clause clause, IReadOnlyList<CqlPrefix> prefixes)
    {
        var term = CqlTerm.Read(clause);
        return clause.Index.ToLowerInvariant() switch
        {
            "cql.allrecords" or "allrecords" => new Query.Everything(),
            "cql.resultsetid" => throw new SruException(SruCode.ResultSetsNotSupported, "Result sets not supported"),
            "opac.concept" => new Query.About(null, CleanText.Of(clause.Term)),
            _ when term.Relation == "<>" => TranslateNotEqual(clause, prefixes),
            _ => Query.AnyOf(CqlIndexes.Resolve(clause.Index, prefixes, elements).Select(term.ToQuery)),
        };
    }

    /// <summary>Finds the records that have a value in the index, but not the clause's term.</summary>
    private Query.AndNot TranslateNotEqual(CqlNode.Clause clause, IReadOnlyList<CqlPrefix> prefixes)
    {
        var hasAnyValue = TranslateClause(clause with { Relation = "=", Term = "*" }, prefixes);
        var hasThisValue = TranslateClause(clause with { Relation = "==" }, prefixes);
        return new Query.AndNot(hasAnyValue, hasThisValue);
    }
}
