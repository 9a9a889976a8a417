using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Records;

/// <summary>The date by which a record is listed, sorted and cited, and the field that has it.</summary>
internal readonly record struct MainDate(Field Field, DateSpan Date)
{
    // No repository stamped a deposit before 1990. This is the first day of that year, counted from 1970.
    private const long FirstDayOfRepositories = 7305;

    private static readonly Element Issued = Element.FromName("date.issued");

    /// <summary>Whether the date looks as a repository writes the moment of a deposit: to the second, in UTC.</summary>
    private bool MayBeDepositStamp
    {
        get
        {
            if (Date.Precision != DatePrecision.Time || Date.Days.First < FirstDayOfRepositories)
            {
                return false;
            }

            var text = Date.Text;
            var isInUtc = text.EndsWith('Z') || text.EndsWith("+00:00", StringComparison.Ordinal);
            return isInUtc && text["yyyy-MM-ddTHH:mm".Length] == ':' && !text.Contains('/');
        }
    }

    /// <summary>
    /// Chooses the first readable date. Repositories list the moment of a deposit among the dates of the work, so such
    /// a stamp gives way to an earlier date.
    /// </summary>
    /// <param name="fields">A record's fields, in their order.</param>
    public static MainDate? Choose(ReadOnlySpan<Field> fields)
    {
        MainDate? chosen = null;
        foreach (var field in fields)
        {
            if (field.Date is not { } date)
            {
                continue;
            }

            var candidate = new MainDate(field, date);
            if (chosen is { } stamp && !stamp.GivesWayTo(candidate))
            {
                continue;
            }

            if (!candidate.MayBeDepositStamp)
            {
                return candidate;
            }

            chosen = candidate;
        }

        return chosen;
    }

    // A programme is made before it is broadcast, so an earlier date of another kind proves no deposit.
    private bool GivesWayTo(MainDate other)
    {
        var isOfSameKind = other.Field.Element == Field.Element || other.Field.Element == Issued;
        return isOfSameKind && other.Date.Days.Last < Date.Days.First;
    }
}
