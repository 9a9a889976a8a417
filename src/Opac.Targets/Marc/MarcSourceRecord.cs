using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Targets.Marc;

/// <summary>A MARC record as a mapping reads it.</summary>
/// <param name="groupField">
/// A field that stands in for all those with its tag, so that a rule can keep each name with its own role.
/// </param>
internal sealed class MarcSourceRecord(MarcRecord record, MarcField? groupField = null) : ISourceRecord
{
    public bool HasNothingFor(FieldRule rule)
    {
        // Only a single path without alternatives can be ruled out by its tag.
        if (rule.From is not [var from] || from.Length < MarcRecord.TagLength || from.Contains('|'))
        {
            return false;
        }

        return record.Lacks(from.AsSpan(0, MarcRecord.TagLength));
    }

    public IReadOnlyList<string> GetValues(string from, FieldRule rule)
    {
        foreach (var path in MarcPath.Parse(from) ?? [])
        {
            if (ReadPath(path) is { Count: > 0 } values)
            {
                return values;
            }
        }

        return [];
    }

    public IEnumerable<ISourceRecord>? GetGroups(FieldRule rule)
    {
        if (rule.RoleFrom is null || rule.From.Length == 0 || MarcPath.Parse(rule.From[0]) is not [var path])
        {
            return null;
        }

        return record.GetFields(path.Tag).Select(field => new MarcSourceRecord(record, field));
    }

    /// <returns>Null if no field has the path's tag, which is so common that it should not cost a list.</returns>
    private List<string>? ReadPath(MarcPath path)
    {
        List<string>? values = null;
        if (groupField?.Tag == path.Tag)
        {
            values = [];
            path.Read(groupField, record.IsUnimarc, values);
            return values;
        }

        for (var index = record.IndexOf(path.Tag); index >= 0; index = record.IndexOf(path.Tag, index + 1))
        {
            values ??= [];
            path.Read(record[index], record.IsUnimarc, values);
        }

        return values;
    }
}
