using System.Collections.Concurrent;
using System.Xml.Linq;
using NodaTime;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Targets.Marc;

namespace Opac.Targets.Formats;

/// <summary>Maps the records of library servers: each by its format's built-in mapping, in which a target file's fields replace those for the same element.</summary>
internal sealed class RecordFormats(IReadOnlyList<FieldRule> own)
{
    private static readonly ConcurrentDictionary<string, List<FieldRule>> BuiltIn = new();

    private readonly ConcurrentDictionary<string, RecordMapper> mappers = new();

    public static RecordFormats Read(TargetFile file)
    {
        file.CheckSources(from => MarcPath.Parse(from) is not null || XmlSource.IsPath(from) || TextSource.IsLabel(from)
            ? null
            : "Expected a MARC subfield such as 245$a, an XPath, or a label in a text record.");
        return new RecordFormats(file.Mapping);
    }

    /// <exception cref="RecordRejectedException">Nothing of it can be mapped.</exception>
    public Record Map(MarcRecord record, bool keepsRawValues) => For(record.IsUnimarc ? "unimarc" : "marc21").Map(new MarcSource(record), keepsRawValues);

    /// <inheritdoc cref="Map(MarcRecord, bool)"/>
    public Record Map(XElement record, bool keepsRawValues) =>
        MarcRecord.FromXml(record) is { } marc ? Map(marc, keepsRawValues) : For("dublin-core").Map(new XmlSource(record), keepsRawValues);

    /// <inheritdoc cref="Map(MarcRecord, bool)"/>
    public Record Map(string text, bool keepsRawValues) => For("dublin-core").Map(new TextSource(text), keepsRawValues);

    private static List<FieldRule> Load(string format)
    {
        using var file = typeof(RecordFormats).Assembly.GetManifestResourceStream($"formats/{format}.xml")!;
        var errors = new List<ConfigurationError>();
        var rules = new MappingReader(ElementSet.Standard, Languages.English, SystemClock.Instance).Read(new ConfigNode(XElement.Load(file), format, errors).One("mapping"));
        return errors.Count == 0 ? rules : throw new ConfigurationException(errors);
    }

    private RecordMapper For(string format) => mappers.GetOrAdd(format, _ => RecordMapper.ForRemote(
        [.. own, .. BuiltIn.GetOrAdd(format, Load).Where(rule => !own.Any(mine => mine.To == rule.To || (mine.To.IsDate && rule.To == Element.Date)))]));
}
