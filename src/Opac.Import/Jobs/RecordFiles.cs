using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Import.Files.Excel;
using Opac.Import.Files.Marc;
using Opac.Import.Files.Tables;
using Opac.Import.Files.Tagged;
using Opac.Import.Files.Xml;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Formats;

namespace Opac.Import.Jobs;

/// <summary>Tells a file's format by its content, unless the target file names one.</summary>
internal static class RecordFiles
{
    private const int RecordsSampled = 200;

    /// <exception cref="OpacException">The file cannot be read, or does not fit the mapping.</exception>
    public static IRecordFile Open(string path, LocalCatalogue catalogue, ElementSet elements, CancellationToken cancellation) =>
        OpenUnlessTable(path, catalogue.Settings, catalogue.Definition.Mapping, cancellation)
        ?? MappedTable.Of(MappedTable.TableFor(path, catalogue, cancellation), catalogue.Definition, elements, cancellation);

    /// <inheritdoc cref="Open"/>
    public static IRecordFile? OpenUnlessTable(string path, CatalogueSettings settings, IReadOnlyList<FieldRule> mapping, CancellationToken cancellation)
    {
        var (head, formats) = (InputFile.Head(path, 1 << 16), new RecordFormats(mapping, needsIdentifier: true) { TrustsOwnMapping = true });
        var sources = mapping.SelectMany(rule => rule.Sources).Distinct().ToList();
        IRecordFile? file = (settings.Format ?? FormatOf(head, sources)) switch
        {
            FileFormat.Xml => new XmlFile(path, settings, sources, formats),
            FileFormat.Marc => new MarcFile(path, settings.Encoding, formats),
            FileFormat.Tagged => new TaggedFile(path, settings, mapping, formats, cancellation),
            _ => null,
        };
        return file is null ? null : Checked(file, mapping);
    }

    private static FileFormat FormatOf(byte[] head, List<string> sources)
    {
        using var reader = new StreamReader(new MemoryStream(head), Encoding.Latin1);
        var text = reader.ReadToEnd().TrimStart();
        // An HTML page or one of Excel's XML workbooks is refused as a table, by its name.
        return XmlFile.Starts(text) ? FileFormat.Xml
            : MarcFile.Starts(head) ? FileFormat.Marc
            : !Workbook.Starts(head) && TaggedFile.Starts(text, sources) ? FileFormat.Tagged : FileFormat.Table;
    }

    // Without headings to compare with, a mistyped source shows only by finding nothing.
    private static Doubted Checked(IRecordFile file, IReadOnlyList<FieldRule> mapping)
    {
        var sample = file.Read(_ => { }, keepsRawValues: true).Take(RecordsSampled).ToList();
        if (sample is [{ Rejection: { } reason }, ..] && sample.TrueForAll(reading => reading.Rejection is not null) && sample.Count < RecordsSampled)
        {
            throw new OpacException($"No record of {file.Path} ({file.Description}) can be read. At {file.Unit} {sample[0].Number}, {reason}");
        }

        var fruitful = sample.SelectMany(reading => reading.Record?.MappingSteps ?? []).Where(step => step.Raw.Any(text => text != "")).Select(step => step.Rule).ToHashSet();
        var barren = mapping.Where(rule => rule is { From.Length: > 0, IsOptional: false } && fruitful.Count > 0 && !fruitful.Contains(rule));
        return new Doubted(file, [.. file.Doubts, .. barren.Select(rule => $"'{string.Join("', '", rule.From)}' finds nothing in the first {Plural.Of(sample.Count, "record")}.")]);
    }

    private sealed class Doubted(IRecordFile file, List<string> doubts) : IRecordFile
    {
        public string Path => file.Path;

        public string Description => file.Description;

        public string Unit => file.Unit;

        public IReadOnlyList<string> Doubts => doubts;

        public IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false) => file.Read(progress, keepsRawValues);
    }
}
