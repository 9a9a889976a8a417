using System.Formats.Asn1;
using Opac.Access.Library;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>Turns one type-1 query, which is in reverse Polish notation (RPN), into the query tree.</summary>
/// <param name="getResultSetQuery">Returns the query of the result set with a given name.</param>
internal sealed class RpnReader(ElementSet elements, Func<string, Query> getResultSetQuery)
{
    // These are values of a proximity operator's relation type.
    private const int LessThan = 1;
    private const int LessThanOrEqual = 2;
    private const int Equal = 3;

    private const int WordUnit = 2;

    // This is the length of the operands so far, as text. A result set counts with the whole of its query.
    private int queryLength;

    /// <param name="query">The query of a search request.</param>
    /// <exception cref="Bib1Exception">The query asks for what Opac does not do, or exceeds a limit.</exception>
    /// <exception cref="InvalidDataException">The query is malformed.</exception>
    public Query Read(BerValue query)
    {
        var rpnQuery = query[Z3950Tags.Query.Type1] ?? query[Z3950Tags.Query.Type101];
        if (rpnQuery is null)
        {
            throw new Bib1Exception(Bib1Code.QueryTypeNotSupported, "Expected a query of type 1.");
        }

        RpnTerm.RequireBib1(rpnQuery.FindUniversal(UniversalTagNumber.ObjectIdentifier));
        var root = rpnQuery.Children.LastOrDefault(child => !child.IsUniversal);
        if (root is null)
        {
            throw new InvalidDataException("the query is empty");
        }

        var tree = ReadNode(root);
        if (LibraryTerms.DepthOf(tree) > Limits.QueryLevels)
        {
            var details = $"The query is nested deeper than the limit of {Limits.QueryLevels} levels.";
            throw new Bib1Exception(Bib1Code.TooManyBooleanOperators, details);
        }

        if (Wildcards.AreTooManyIn(tree))
        {
            throw new Bib1Exception(Bib1Code.TooManyTruncatedWords, QueryException.TooManyPatterns().Message);
        }

        return tree;
    }

    private static Query JoinNear(Query left, Query right, BerValue proximity)
    {
        var distance = ReadMaxDistance(proximity);
        var unitCode = proximity.GetRequired(Z3950Tags.ProximityOperator.ProximityUnitCode);
        if (unitCode[Z3950Tags.ProximityOperator.KnownUnit]?.Number != WordUnit)
        {
            throw new Bib1Exception(Bib1Code.UnsupportedProximityUnitCode, "Expected words as the unit.");
        }

        if (proximity[Z3950Tags.ProximityOperator.Exclusion] is { Number: not 0 })
        {
            throw new Bib1Exception(Bib1Code.OperatorUnsupported, "Proximity with exclusion");
        }

        var isOrdered = proximity.GetRequired(Z3950Tags.ProximityOperator.Ordered).Number != 0;
        if (LibraryTerms.TryJoinNear(left, right, distance, isOrdered) is not { } query)
        {
            const string Details = "Proximity takes two words of one index, and a distance from 1.";
            throw new Bib1Exception(Bib1Code.ProximityOfSetsNotSupported, Details);
        }

        return query;
    }

    private static long ReadMaxDistance(BerValue proximity)
    {
        var distance = proximity.GetRequired(Z3950Tags.ProximityOperator.Distance).Number;
        var relation = proximity.GetRequired(Z3950Tags.ProximityOperator.RelationType).Number;
        return relation switch
        {
            LessThan => distance - 1,
            LessThanOrEqual => distance,
            Equal when distance == 1 => 1,
            _ => throw new Bib1Exception(Bib1Code.UnsupportedProximityRelation, $"{relation}"),
        };
    }

    private Query ReadNode(BerValue node)
    {
        if (node is { Tag: Z3950Tags.RpnStructure.Operand, Children: [var operand] })
        {
            return ReadOperand(operand);
        }

        if (
            node is { Tag: Z3950Tags.RpnStructure.Operation, Children: [var left, var right, var last] }
            && last is { Tag: Z3950Tags.RpnStructure.Operator, Children: [var rpnOperator] }
        )
        {
            return ReadOperation(left, right, rpnOperator);
        }

        throw new InvalidDataException("a part of the query is neither a term nor an operation");
    }

    private Query ReadOperand(BerValue operand)
    {
        var query = operand.Tag switch
        {
            Z3950Tags.Term.AttributesPlusTerm => RpnTerm.Read(operand, elements).ToQuery(),
            Z3950Tags.ResultSetId => getResultSetQuery(operand.Text),
            _ => throw new Bib1Exception(Bib1Code.RestrictionOperandNotSupported, "A result set takes no attributes."),
        };

        queryLength += query.ToString().Length;
        if (queryLength > Limits.QueryCharacters)
        {
            throw new Bib1Exception(Bib1Code.TooManyCharactersInSearch, QueryException.TooLong().Message);
        }

        return query;
    }

    private Query ReadOperation(BerValue leftNode, BerValue rightNode, BerValue rpnOperator)
    {
        var left = ReadNode(leftNode);
        var right = ReadNode(rightNode);
        return rpnOperator.Tag switch
        {
            Z3950Tags.Operator.And => Query.AllOf([left, right]),
            Z3950Tags.Operator.Or => Query.AnyOf([left, right]),
            Z3950Tags.Operator.AndNot => LibraryTerms.JoinAndNot(left, right),
            _ => JoinNear(left, right, proximity: rpnOperator),
        };
    }
}
