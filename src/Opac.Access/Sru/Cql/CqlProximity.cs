using System.Globalization;
using Opac.Access.Library;
using Opac.Aggregation.Queries;

namespace Opac.Access.Sru.Cql;

/// <summary>Translates CQL's operator <c>prox</c>. Without modifiers, it asks for neighbours in either order.</summary>
internal static class CqlProximity
{
    /// <exception cref="SruException">The modifiers or the operands are not supported.</exception>
    public static Query Join(Query left, Query right, IReadOnlyList<CqlModifier> modifiers)
    {
        var distance = 1L;
        var isOrdered = false;
        foreach (var modifier in modifiers)
        {
            switch (CqlIndexes.RemovePrefix(modifier.Name))
            {
                case "distance":
                    distance = ReadMaxDistance(modifier);
                    break;
                case "unit":
                    RequireWordUnit(modifier);
                    break;
                case "ordered":
                    isOrdered = true;
                    break;
                case "unordered":
                    isOrdered = false;
                    break;
                default:
                    throw new SruException(
                        SruCode.UnsupportedBooleanModifier,
                        "Unsupported boolean modifier",
                        modifier.Name
                    );
            }
        }

        if (LibraryTerms.TryJoinNear(left, right, distance, isOrdered) is not { } query)
        {
            throw new SruException(
                SruCode.UnsupportedCombinationOfProximityModifiers,
                "Proximity takes two words of one index, and a distance from 1."
            );
        }

        return query;
    }

    private static long ReadMaxDistance(CqlModifier modifier)
    {
        if (!int.TryParse(modifier.Value, CultureInfo.InvariantCulture, out var number))
        {
            throw new SruException(
                SruCode.UnsupportedProximityDistance,
                "Unsupported proximity distance",
                modifier.Value ?? ""
            );
        }

        return modifier.Comparison switch
        {
            "<=" => number,
            "<" => number - 1L,
            "=" when number == 1 => 1,
            _ => throw new SruException(
                SruCode.UnsupportedProximityRelation,
                "Unsupported proximity relation. Expected <= or <.",
                modifier.Comparison ?? ""
            ),
        };
    }

    private static void RequireWordUnit(CqlModifier modifier)
    {
        if (modifier.Value != "word")
        {
            throw new SruException(
                SruCode.UnsupportedProximityUnit,
                "Unsupported proximity unit",
                modifier.Value ?? ""
            );
        }
    }
}
