using Opac.Aggregation.Records.Dates;

namespace Opac.Aggregation.Records.Mapping;

/// <summary>A record as its archive keeps it, such as a spreadsheet's row.</summary>
internal interface ISourceRecord
{
    /// <summary>The raw values that a mapping's <c>from</c> names.</summary>
    IReadOnlyList<string> Values(string from, FieldRule rule);

    /// <summary>A quick way to say that a rule would find nothing, for formats with many rules and few fields.</summary>
    bool Lacks(FieldRule rule) => false;

    /// <summary>The repeated parts that a rule reads one at a time, such as the rows of a child table; null when it reads the record itself.</summary>
    IEnumerable<ISourceRecord>? Groups(FieldRule rule) => null;

    /// <summary>The order of day and month that the source's other records prove. Asked only for a date that needs it.</summary>
    DayOrder DayOrderOf(FieldRule rule) => DayOrder.Unknown;

    /// <param name="kind">The same for warnings that differ only in their value.</param>
    void Warn(string kind, string message)
    {
        // Only an import has someone to tell.
    }
}
