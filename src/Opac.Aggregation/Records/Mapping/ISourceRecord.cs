using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Records.Mapping;

/// <summary>A record as its archive keeps it before it is mapped, such as a spreadsheet's row.</summary>
internal interface ISourceRecord
{
    /// <summary>Returns the raw values that a mapping's <c>from</c> names.</summary>
    IReadOnlyList<string> GetValues(string from, FieldRule rule);

    /// <summary>
    /// Returns true if the rule would certainly find nothing. This is a shortcut for formats with many rules and few
    /// fields, so false is always a valid answer.
    /// </summary>
    bool HasNothingFor(FieldRule rule) => false;

    /// <summary>
    /// Returns the repeated parts that a rule reads one at a time, such as the rows of a child table, or null if the
    /// rule reads the record itself.
    /// </summary>
    IEnumerable<ISourceRecord>? GetGroups(FieldRule rule) => null;

    /// <summary>
    /// Returns the order of day and month that the source's other records prove. It is called only for an ambiguous
    /// date.
    /// </summary>
    DayOrder InferDayOrder(FieldRule rule) => DayOrder.Unknown;

    /// <summary>Reports something about this record that does not keep it from being mapped.</summary>
    /// <param name="kind">Is the same for warnings that differ only in their value.</param>
    void Warn(string kind, string message)
    {
        // Only an import has someone to tell.
    }
}
