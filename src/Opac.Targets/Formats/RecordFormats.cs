using System.Collections.Concurrent;
using System.Xml.Linq;
using NodaTime;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Text;
using Opac.Targets.Marc;

namespace Opac.Targets.Formats;

/// <summary>Maps records that come in a known format: each by its built-in mapping, in which a target file's fields replace those for the same element. Thread-safe.</summary>
/// <param name="needsIdentifier">Whether a record is rejected when the target file's own field for the identifier finds nothing.</param>
internal sealed class RecordFormats(IReadOnlyList<FieldRule> own, bool needsIdentifier = false)
{
    private const string None = "";

    private static readonly ConcurrentDictionary<string, List<FieldRule>> BuiltIn = new() { [None] = [] };

    private readonly ConcurrentDictionary<string, RecordMapper> mappers = new();

    /// <summary>Whether XML of no known format is read by the target file's fields alone, rather than also searched for Dublin Core's names.</summary>
    public bool TrustsOwnMapping { get; init; }

    public static RecordFormats Read(TargetFile file)
    {
        file.CheckSources(from => MarcPath.Parse(from) is not null || XmlSourceRecord.IsPath(from) || TextSourceRecord.IsLabel(from)
            ? null
            : "Expected a MARC subfield such as 245$a, an XPath, or a label in a text record.");
        return new RecordFormats(file.Mapping);
    }

    /// <param name="warn">Receives a warning's kind and text.</param>
    /// <exception cref="RecordRejectedException">Nothing of it can be mapped.</exception>
    public Record Map(MarcRecord record, bool keepsRawValues, Action<string, string>? warn = null) =>
        Map(record.IsUnimarc ? "unimarc" : "marc21", new MarcSourceRecord(record), keepsRawValues, warn);

    /// <inheritdoc cref="Map(MarcRecord, bool, Action{string, string})"/>
    public Record Map(XElement record, bool keepsRawValues, Action<string, string>? warn = null)
    {
        var hasOwn = own.Any(rule => rule.From.Length > 0);
        return (!hasOwn || record.Name.Namespace == OpacRecord.Namespace) && OpacRecord.Read(record) is { } whole ? Amended(whole)
            : MarcRecord.FromXml(record) is { } marc ? Map(marc, keepsRawValues, warn)
            : record.Name.LocalName == "pbcoreDescriptionDocument" ? Map("pbcore", new XmlSourceRecord(PbCore.WithUsualTitleTypes(record)), keepsRawValues, warn)
            : EbuCore.Described(record) is { } described ? Map("ebucore", new XmlSourceRecord(described), keepsRawValues, warn)
            : Map(hasOwn && TrustsOwnMapping && !record.Descendants().Any(IsDublinCore) ? None : "dublin-core", new XmlSourceRecord(record), keepsRawValues, warn);
    }

    /// <inheritdoc cref="Map(MarcRecord, bool, Action{string, string})"/>
    public Record Map(string text, bool keepsRawValues) => Map("dublin-core", new TextSourceRecord(text), keepsRawValues, null);

    /// <summary>By the target file's fields, or without any by Dublin Core's names.</summary>
    /// <inheritdoc cref="Map(MarcRecord, bool, Action{string, string})"/>
    public Record Map(ISourceRecord source, bool keepsRawValues, Action<string, string>? warn) =>
        Map(own.Any(rule => rule.From.Length > 0) ? None : "dublin-core", source, keepsRawValues, warn);

    private static bool IsDublinCore(XElement element) => element.Name.NamespaceName.StartsWith("http://purl.org/dc/", StringComparison.Ordinal);

    private static List<FieldRule> Load(string format)
    {
        using var file = typeof(RecordFormats).Assembly.GetManifestResourceStream($"formats/{format}.xml")!;
        var errors = new List<ConfigurationError>();
        var rules = new MappingReader(ElementSet.Standard, Languages.English, SystemClock.Instance).Read(new ConfigNode(XElement.Load(file), format, errors).Child("mapping"));
        return errors.Count == 0 ? rules : throw new ConfigurationException(errors);
    }

    private Record Map(string format, ISourceRecord source, bool keepsRawValues, Action<string, string>? warn) => mappers.GetOrAdd(format, _ => new RecordMapper(
            [.. own, .. BuiltIn.GetOrAdd(format, Load).Where(rule => !own.Any(mine => mine.To == rule.To || (mine.To.IsDate && rule.To == Element.Date)))],
            needsIdentifier && own.Any(rule => rule.To == Element.Identifier)))
        .Map(warn is null ? source : new Watched(source, warn), keepsRawValues);

    // The target file's fields read a record of Opac's own by its elements' names.
    private Record Amended(Record whole) => new(whole.Identifier, whole.Fields.Where(field => !own.Any(rule => rule.To == field.Element && rule.From.Length > 0))
        .Union(own.SelectMany(rule => RecordMapper.MapFields(rule, new Elements(whole)))));

    private sealed class Elements(Record record) : ISourceRecord
    {
        public IReadOnlyList<string> GetValues(string from, FieldRule rule) => [.. record.Fields.Where(field => field.Element.Name == from).Select(field => field.Text)];
    }

    private sealed class Watched(ISourceRecord source, Action<string, string> warn) : ISourceRecord
    {
        public IReadOnlyList<string> GetValues(string from, FieldRule rule) => source.GetValues(from, rule);

        public bool HasNothingFor(FieldRule rule) => source.HasNothingFor(rule);

        public IEnumerable<ISourceRecord>? GetGroups(FieldRule rule) => source.GetGroups(rule);

        public void Warn(string kind, string message) => warn(kind, message);
    }
}
