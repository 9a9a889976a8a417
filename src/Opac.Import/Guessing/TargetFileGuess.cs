using System.Text;
using System.Xml.Linq;
using Opac.Aggregation;
using Opac.Import.Files;
using Opac.Import.Files.Grids;
using Opac.Import.Files.Tables;
using Opac.Import.Files.Tagged;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Guessing;

/// <summary>A target file that is guessed from a file of records, for the administrator to refine.</summary>
/// <param name="Target">The root element of the target file.</param>
/// <param name="Description">What was detected about the file of records.</param>
/// <param name="Columns">What becomes of each column. A format with a built-in mapping has none.</param>
internal sealed record TargetFileGuess(
    XElement Target,
    string Description,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<GuessedColumn> Columns
)
{
    // The language is guessed from this many values of each column.
    private const int ValuesForLanguage = 100;

    /// <summary>Guesses the target file of the archive <paramref name="id"/> from a file of its records.</summary>
    /// <exception cref="OpacException">The file cannot be read, or no column of it can be mapped.</exception>
    public static TargetFileGuess FromFile(
        string id,
        string path,
        CatalogueSettings settings,
        CancellationToken cancellation
    )
    {
        if (RecordFiles.OpenUnlessTable(path, settings, mapping: [], cancellation) is { } file)
        {
            return GuessWithBuiltInMapping(id, file);
        }

        RefuseTaggedText(path);
        var table = Table.Open(path, settings, sources: [], cancellation);
        return GuessFromTable(id, table, cancellation);
    }

    private static TargetFileGuess GuessWithBuiltInMapping(string id, IRecordFile file)
    {
        var sample = file.Read(progress: _ => { }).Take(Grid.MaxSampleRows);
        var texts = sample.SelectMany(result => result.Record?.Fields ?? []).Select(field => field.Text);
        return new TargetFileGuess(CreateTarget(id, texts), file.Description, file.Warnings, Columns: []);
    }

    private static void RefuseTaggedText(string path)
    {
        var head = InputFile.ReadHead(path, FileContext.HeadLength);
        var tags = TaggedFile.FindLikelyTags(Encoding.Latin1.GetString(head));
        if (tags.Count > 0)
        {
            throw new OpacException(
                $"{path} looks like tagged text, whose mapping cannot be guessed. "
                    + $"Write one that reads its tags: {TaggedFile.FormatTags(tags)}."
            );
        }
    }

    private static TargetFileGuess GuessFromTable(string id, Table table, CancellationToken cancellation)
    {
        var columns = ColumnProfile.ProfileTable(table, cancellation);
        var mapping = MappingGuess.FromColumns(columns);
        if (mapping.Columns.All(column => column.Element is null))
        {
            throw new OpacException(
                $"No column of {table.Path} holds words or dates ({table.Description}), so no mapping can be guessed."
            );
        }

        var texts = columns.SelectMany(column => column.Sample.Take(ValuesForLanguage).Append(column.Heading ?? ""));
        var target = CreateTarget(id, texts);
        target.Add(CreateFileSettings(table), new XElement("mapping", mapping.CreateFields()));
        EscapeVariables(target);
        return new TargetFileGuess(target, table.Description, table.Warnings, [.. mapping.Columns]);
    }

    /// <param name="texts">Texts of the catalogue, by which its language is guessed.</param>
    private static XElement CreateTarget(string id, IEnumerable<string> texts) =>
        new(
            "target",
            new XAttribute("id", id),
            new XAttribute("type", CatalogueSettings.TypeName),
            new XElement("name", id),
            new XElement("language", LanguageGuess.FromTexts(texts))
        );

    // The encoding and the separator are left to be detected each time, so that the next export may differ.
    private static XElement CreateFileSettings(Table table)
    {
        var file = new XElement("file", new XAttribute("header", table.Headings is not null));
        file.SetAttributeValue("sheet", table.HasOtherSheets ? table.Sheet : null);
        return file;
    }

    // A heading such as "${HOME}" must not read an environment variable when the target file is loaded.
    private static void EscapeVariables(XElement target)
    {
        foreach (var attribute in target.Descendants().Attributes())
        {
            attribute.Value = attribute.Value.Replace("${", "$${");
        }
    }
}
