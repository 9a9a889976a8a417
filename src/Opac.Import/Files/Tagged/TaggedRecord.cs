using System.Text;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Import.Files.Tagged;

/// <summary>Collects the values of one record of tagged text line by line, and presents them to the mapping.</summary>
internal sealed class TaggedRecord : ISourceRecord
{
    private readonly List<TaggedValue> values = [];

    /// <summary>The number of the line with the record's first tag, or 0 while it has none.</summary>
    public int FirstLineNumber { get; private set; }

    public long CharacterCount { get; private set; }

    public int ValueCount => values.Count;

    public string? FirstTag => values.Count > 0 ? values[0].Tag : null;

    public TaggedLine LastLine { get; private set; }

    /// <summary>Whether an empty line, a rule or an end tag follows the record's values.</summary>
    public bool IsSeparated => LastLine.IsSeparator;

    public bool HasEndTag { get; private set; }

    /// <summary>What proves that the file is cut off in this record, as the end of a sentence.</summary>
    public string? Damage { get; set; }

    public void Add(TaggedLine line, int lineNumber)
    {
        LastLine = line;
        HasEndTag |= line.IsEndTag;
        CharacterCount += line.Text.Length;
        if (line.HasTag)
        {
            if (values.Count == 0)
            {
                FirstLineNumber = lineNumber;
            }

            values.Add(new TaggedValue(line.Tag, new StringBuilder(line.Value)));
        }
        else if (line.IsContinuation && values.Count > 0)
        {
            values[^1].Text.Append(' ').Append(line.Value);
        }
    }

    public bool HasAnyTag(HashSet<string> tags) => values.Exists(value => tags.Contains(value.Tag));

    public IEnumerable<string> FindValues(string tag) =>
        values
            .Where(value => value.Tag.Equals(tag, StringComparison.OrdinalIgnoreCase))
            .Select(value => value.Text.ToString());

    public IReadOnlyList<string> GetValues(string from, FieldRule rule) => [.. FindValues(from)];

    private readonly record struct TaggedValue(string Tag, StringBuilder Text);
}
