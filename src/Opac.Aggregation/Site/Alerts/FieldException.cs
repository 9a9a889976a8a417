using Opac.Aggregation.Queries;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>A fault in the query of one field.</summary>
internal sealed class FieldException(FieldQuery place, QueryException cause) : RequestException($"{(place.Element == "" ? "" : $"In {place.Element}: ")}{cause.Message}")
{
    public FieldQuery Place => place;

    public QueryException Cause => cause;
}
