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

/// <summary>
/// Maps records that come in a known format. Each format has a built-in mapping, in which the target file's rules
/// replace those for the same element. It is thread-safe.
/// </summary>
/// <param name="targetRules">The rules of the target file's own mapping.</param>
/// <param name="needsIdentifier">
/// Whether a record is rejected when the target file's rule for the identifier finds nothing.
/// </param>
internal sealed class RecordFormats(IReadOnlyList<FieldRule> targetRules, bool needsIdentifier = false)
{
    // Each of these names an embedded mapping file, except the last, which has no built-in rules.
    private const string Marc21Format = "marc21";
    private const string UnimarcFormat = "unimarc";
    private const string PbCoreFormat = "pbcore";
    private const string EbuCoreFormat = "ebucore";
    private const string DublinCoreFormat = "dublin-core";
    private const string NoFormat = "";

    private static readonly ConcurrentDictionary<string, List<FieldRule>> BuiltInRules = new() { [NoFormat] = [] };

    private readonly ConcurrentDictionary<string, RecordMapper> mappersByFormat = new();

    /// <summary>
    /// Whether XML of no known format is read by the target file's rules alone, rather than also searched for Dublin
    /// Core's names.
    /// </summary>
    public bool TrustsOwnMapping { get; init; }

    /// <summary>Whether the target file reads anything from records, rather than only adding fixed values.</summary>
    private bool HasOwnMapping => targetRules.Any(rule => rule.From.Length > 0);

    public static RecordFormats Read(TargetFile file)
    {
        file.CheckSources(CheckSource);
        return new RecordFormats(file.Mapping);
    }

    /// <summary>Maps a MARC 21 or UNIMARC record.</summary>
    /// <param name="warn">Receives the kind and the text of each warning.</param>
    /// <exception cref="RecordRejectedException">Nothing of the record can be mapped.</exception>
    public Record Map(MarcRecord record, bool keepsRawValues, Action<string, string>? warn = null)
    {
        var format = record.IsUnimarc ? UnimarcFormat : Marc21Format;
        return MapAs(format, new MarcSourceRecord(record), keepsRawValues, warn);
    }

    /// <summary>Maps an XML record, whose content tells its format.</summary>
    /// <inheritdoc cref="Map(MarcRecord, bool, Action{string, string})"/>
    public Record Map(XElement record, bool keepsRawValues, Action<string, string>? warn = null)
    {
        // Opac's export has no namespace, so XML that only resembles it is left to a target file's own mapping.
        var hasOwnMapping = HasOwnMapping;
        var mayBeOpacRecord = !hasOwnMapping || record.Name.Namespace == OpacRecord.Namespace;
        if (mayBeOpacRecord && OpacRecord.Read(record) is { } opacRecord)
        {
            return ApplyTargetRules(opacRecord);
        }

        if (MarcRecord.FromXml(record) is { } marcRecord)
        {
            return Map(marcRecord, keepsRawValues, warn);
        }

        if (record.Name.LocalName == PbCore.DocumentName)
        {
            PbCore.NormaliseTitleTypes(record);
            return MapAs(PbCoreFormat, new XmlSourceRecord(record), keepsRawValues, warn);
        }

        if (EbuCore.PrepareForMapping(record) is { } programme)
        {
            return MapAs(EbuCoreFormat, new XmlSourceRecord(programme), keepsRawValues, warn);
        }

        var usesOwnMappingAlone = hasOwnMapping && TrustsOwnMapping && !record.Descendants().Any(IsDublinCore);
        var format = usesOwnMappingAlone ? NoFormat : DublinCoreFormat;
        return MapAs(format, new XmlSourceRecord(record), keepsRawValues, warn);
    }

    /// <summary>Maps a plain text record, whose labels are taken for Dublin Core's names.</summary>
    /// <inheritdoc cref="Map(MarcRecord, bool, Action{string, string})"/>
    public Record Map(string text, bool keepsRawValues) =>
        MapAs(DublinCoreFormat, new TextSourceRecord(text), keepsRawValues, warn: null);

    /// <summary>Maps any other record by the target file's rules, or without any by Dublin Core's names.</summary>
    /// <inheritdoc cref="Map(MarcRecord, bool, Action{string, string})"/>
    public Record Map(ISourceRecord source, bool keepsRawValues, Action<string, string>? warn) =>
        MapAs(HasOwnMapping ? NoFormat : DublinCoreFormat, source, keepsRawValues, warn);

    /// <returns>What is wrong with a mapping's <c>from</c>, or null if some format can read it.</returns>
    private static string? CheckSource(string from)
    {
        if (MarcPath.Parse(from) is not null || XmlSourceRecord.IsPath(from) || TextSourceRecord.IsLabel(from))
        {
            return null;
        }

        return "Expected a MARC subfield such as 245$a, an XPath, or a label in a text record.";
    }

    private static bool IsDublinCore(XElement element) =>
        element.Name.NamespaceName.StartsWith("http://purl.org/dc/", StringComparison.Ordinal);

    private Record MapAs(string format, ISourceRecord source, bool keepsRawValues, Action<string, string>? warn)
    {
        var mapper = mappersByFormat.GetOrAdd(format, CreateMapper);
        return mapper.Map(warn is null ? source : new WarningSourceRecord(source, warn), keepsRawValues);
    }

    private RecordMapper CreateMapper(string format)
    {
        var builtInRules = BuiltInRules.GetOrAdd(format, LoadBuiltInRules).Where(rule => !IsReplaced(rule));
        var requiresIdentifier = needsIdentifier && targetRules.Any(rule => rule.To == Element.Identifier);
        return new RecordMapper([.. targetRules, .. builtInRules], requiresIdentifier);
    }

    // A target file's rule for any date also replaces the built-in rule for the plain date.
    private bool IsReplaced(FieldRule builtIn) =>
        targetRules.Any(rule => rule.To == builtIn.To || (rule.To.IsDate && builtIn.To == Element.Date));

    private static List<FieldRule> LoadBuiltInRules(string format)
    {
        using var file = typeof(RecordFormats).Assembly.GetManifestResourceStream($"formats/{format}.xml")!;
        var errors = new List<ConfigurationError>();
        var root = new ConfigNode(XElement.Load(file), format, errors);
        var reader = new MappingReader(ElementSet.Standard, Languages.English, SystemClock.Instance);
        var rules = reader.Read(root.Child("mapping"));
        if (errors.Count > 0)
        {
            throw new ConfigurationException(errors);
        }

        return rules;
    }

    /// <summary>
    /// Applies the target file's rules to a record in Opac's own format, which they read by the names of its elements.
    /// </summary>
    private Record ApplyTargetRules(Record record)
    {
        var source = new ElementSourceRecord(record);
        var keptFields = record.Fields.Where(field => !IsMappedByTarget(field.Element));
        var mappedFields = targetRules.SelectMany(rule => RecordMapper.MapFields(rule, source));
        return new Record(record.Identifier, keptFields.Union(mappedFields));
    }

    private bool IsMappedByTarget(Element element) =>
        targetRules.Any(rule => rule.To == element && rule.From.Length > 0);

    /// <summary>A mapped record as a further mapping reads it, by the names of its elements.</summary>
    private sealed class ElementSourceRecord(Record record) : ISourceRecord
    {
        public IReadOnlyList<string> GetValues(string from, FieldRule rule) =>
            [.. record.Fields.Where(field => field.Element.Name == from).Select(field => field.Text)];
    }

    /// <summary>Reads from another source record, and passes the mapping's warnings on.</summary>
    private sealed class WarningSourceRecord(ISourceRecord source, Action<string, string> warn) : ISourceRecord
    {
        public IReadOnlyList<string> GetValues(string from, FieldRule rule) => source.GetValues(from, rule);

        public bool HasNothingFor(FieldRule rule) => source.HasNothingFor(rule);

        public IEnumerable<ISourceRecord>? GetGroups(FieldRule rule) => source.GetGroups(rule);

        public void Warn(string kind, string message) => warn(kind, message);
    }
}
