using Opac.Aggregation.Records.Mapping;

namespace Opac.Targets.Marc;

/// <summary>A MARC record as a mapping reads it.</summary>
/// <param name="only">One of its fields, where a rule has to keep a name with its own role.</param>
internal sealed class MarcSource(MarcRecord record, MarcField? only = null) : ISourceRecord
{
    public IReadOnlyList<string> Values(string from, FieldRule rule)
    {
        List<string>? values = null;
        foreach (var path in MarcPath.Parse(from) ?? [])
        {
            foreach (var field in only?.Tag == path.Tag ? [only] : record.Fields[path.Tag])
            {
                path.Read(field, record.IsUnimarc, values ??= []);
            }

            if (values?.Count > 0)
            {
                return values;
            }
        }

        return [];
    }

    public IEnumerable<ISourceRecord>? Groups(FieldRule rule) => rule.RoleFrom is not null && rule.From is [var from, ..] && MarcPath.Parse(from) is [var path]
        ? record.Fields[path.Tag].Select(field => new MarcSource(record, field))
        : null;
}
