using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>An error in the query of one field of a profile.</summary>
internal sealed class FieldException(FieldQuery fieldQuery, QueryException cause)
    : RequestException(Describe(fieldQuery, cause))
{
    public QueryException Cause => cause;

    private static string Describe(FieldQuery field, QueryException cause) =>
        field.Element == "" ? cause.Message : $"In {field.Element}: {cause.Message}";
}
