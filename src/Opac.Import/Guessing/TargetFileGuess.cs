using System.Text;
using System.Xml.Linq;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Import.Files.Grids;
using Opac.Import.Files.Tables;
using Opac.Import.Files.Tagged;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Guessing;

/// <summary>A target file for a file, for its administrator to refine. A format with a built-in mapping has no columns.</summary>
internal sealed record TargetFileGuess(XElement Target, string Description, IReadOnlyList<string> Doubts, IReadOnlyList<(string Source, Element? Element)> Columns)
{
    /// <exception cref="OpacException">The file cannot be read, or no column of it can be mapped.</exception>
    public static TargetFileGuess For(string id, string path, CatalogueSettings settings, CancellationToken cancellation)
    {
        if (RecordFiles.OpenUnlessTable(path, settings, [], cancellation) is { } known)
        {
            var texts = known.Read(_ => { }).Take(Grid.SampleRows).SelectMany(reading => reading.Record?.Fields ?? []).Select(field => field.Text);
            return new TargetFileGuess(Named(id, texts), known.Description, known.Doubts, []);
        }

        if (TaggedFile.LikelyTags(Encoding.Latin1.GetString(InputFile.Head(path, 1 << 16))) is [_, ..] tags)
        {
            throw new OpacException($"{path} looks like tagged text, whose mapping cannot be guessed. Write one that reads its tags: {CleanText.Excerpt(string.Join(", ", tags), 200)}.");
        }

        var table = Table.Open(path, settings, [], cancellation);
        var columns = ColumnProfile.Of(table, cancellation);
        var mapping = new MappingGuess(columns);
        if (mapping.Columns.All(column => column.Element is null))
        {
            throw new OpacException($"No column of {path} holds words or dates ({table.Description}), so no mapping can be guessed.");
        }

        // The rest stays detected, so that the next export may differ.
        var file = new XElement("file", new XAttribute("header", table.Headings is not null));
        file.SetAttributeValue("sheet", table.HasOtherSheets ? table.Sheet : null);
        var target = Named(id, columns.SelectMany(column => column.Sample.Take(100).Append(column.Heading ?? "")));
        target.Add(file, new XElement("mapping", mapping.Fields()));
        foreach (var attribute in target.Descendants().Attributes())
        {
            // A heading must not read an environment variable.
            attribute.Value = attribute.Value.Replace("${", "$${");
        }

        return new TargetFileGuess(target, table.Description, table.Doubts, [.. mapping.Columns]);
    }

    private static XElement Named(string id, IEnumerable<string> texts) =>
        new("target", new XAttribute("id", id), new XAttribute("type", CatalogueSettings.Kind.Type), new XElement("name", id), new XElement("language", LanguageGuess.Of(texts)));
}
