using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>A source that gives one value for whatever is read from it.</summary>
internal sealed class SingleValueRecord(string value) : ISourceRecord
{
    public IReadOnlyList<string> GetValues(string from, FieldRule rule) => [value];
}
