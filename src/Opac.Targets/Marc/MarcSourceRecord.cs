using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Targets.Marc;

/// <summary>A MARC record as a mapping reads it.</summary>
/// <param name="only">One of its fields, where a rule has to keep a name with its own role.</param>
internal sealed class MarcSourceRecord(MarcRecord record, MarcField? only = null) : ISourceRecord
{
    public bool HasNothingFor(FieldRule rule) => rule.From is [{ Length: >= 3 } from] && !from.Contains('|') && record.Lacks(from.AsSpan(0, 3));

    public IReadOnlyList<string> GetValues(string from, FieldRule rule)
    {
        List<string>? values = null;
        foreach (var path in MarcPath.Parse(from) ?? [])
        {
            if (only?.Tag == path.Tag)
            {
                path.Read(only, record.IsUnimarc, values ??= []);
            }
            else
            {
                for (var at = record.Find(path.Tag); at >= 0; at = record.Find(path.Tag, at + 1))
                {
                    path.Read(record[at], record.IsUnimarc, values ??= []);
                }
            }

            if (values?.Count > 0)
            {
                return values;
            }
        }

        return [];
    }

    public IEnumerable<ISourceRecord>? GetGroups(FieldRule rule) => rule.RoleFrom is not null && rule.From is [var from, ..] && MarcPath.Parse(from) is [var path]
        ? record.WithTag(path.Tag).Select(field => new MarcSourceRecord(record, field))
        : null;
}
