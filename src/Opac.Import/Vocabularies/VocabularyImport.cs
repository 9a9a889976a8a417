using System.Text.RegularExpressions;
using Opac.Aggregation;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Storage;
using Opac.Import.Files;

namespace Opac.Import.Vocabularies;

/// <summary>
/// Imports one file as one vocabulary, whole or not at all. Importing it again updates the vocabulary, and keeps the
/// edits that were made here.
/// </summary>
internal sealed partial class VocabularyImport(ThesaurusStore store, IReadOnlyList<RelationType> relations)
{
    private const int SniffedCharacters = 16 * 1024;

    /// <summary>Imports a file, unless it was imported in this state and with these settings already.</summary>
    /// <returns>The report, or null if nothing had to be done.</returns>
    /// <inheritdoc cref="Run"/>
    public VocabularyReport? RunIfChanged(VocabularyFile file, CancellationToken cancellation)
    {
        var version = $"{FileVersion.Read(file.Path)} {file.Name} {file.Title} {file.Category}";
        return store.CurrentReader.HasImported(version) ? null : Run(file, cancellation, version);
    }

    /// <exception cref="OpacException">The file cannot be read, or holds no concept. Nothing has changed.</exception>
    public VocabularyReport Run(VocabularyFile file, CancellationToken cancellation, string? version = null)
    {
        var content = Read(file, cancellation);
        var concepts = content.TakeConcepts();
        if (concepts.Count == 0)
        {
            var firstError = content.Errors.FirstOrDefault();
            throw new OpacException($"{file.Path} holds no concept with a label. {firstError}".TrimEnd());
        }

        if (content.EmptyLabelCount > 0)
        {
            content.Warnings.Add($"{Plural.Of(content.EmptyLabelCount, "empty label")} left out.");
        }

        var name = file.Name is { } givenName
            ? VocabularyNames.Validate(givenName)
            : VocabularyNames.Choose(store.CurrentReader, file.Path, content.Scheme, concepts.Keys);
        var credit = string.Join("; ", content.Credits);
        var vocabulary = new VocabularyInfo(name, content.Scheme, file.Title ?? content.Title, credit, version);
        return store.Write(writer =>
        {
            var report = new VocabularyMerge(writer, name, relations, content).Apply(concepts, cancellation);
            writer.PutVocabulary(vocabulary);
            return report;
        });
    }

    private VocabularyContent Read(VocabularyFile file, CancellationToken cancellation)
    {
        if (!File.Exists(file.Path))
        {
            throw new OpacException($"There is no file {file.Path}.");
        }

        var content = new VocabularyContent(file.Category);
        if (DetectRdfSyntax(file.Path) is { } syntax)
        {
            SkosReader.Read(file.Path, syntax, content, cancellation);
        }
        else
        {
            TranslationTableReader.Read(file.Path, content, relations, cancellation);
        }

        return content;
    }

    /// <summary>
    /// Returns the syntax of an RDF file, or null for any other file. The content decides, and the file's name only
    /// where the content is inconclusive.
    /// </summary>
    private static RdfSyntax? DetectRdfSyntax(string path)
    {
        var head = ReadHead(path);
        var hasTurtleExtension = Path.GetExtension(path).ToLowerInvariant() is ".ttl" or ".nt";
        var hasXmlDeclaration = head.TrimStart().StartsWith("<?", StringComparison.Ordinal);
        if (TurtleStartPattern().IsMatch(head) || (hasTurtleExtension && !hasXmlDeclaration))
        {
            return RdfSyntax.Turtle;
        }

        return head.TrimStart().StartsWith('<') ? RdfSyntax.Xml : null;
    }

    private static string ReadHead(string path)
    {
        using var text = new StreamReader(InputFile.Open(path));
        var head = new char[SniffedCharacters];
        text.ReadBlock(head);
        return new string(head);
    }

    // After any comments, Turtle starts with a directive or with a statement about an absolute IRI.
    [GeneratedRegex(@"\A\s*(#.*\s*)*(@prefix|@base|(?i:prefix|base)\s+\S*\s*<|<[a-z][a-z0-9+.-]*:[^\s<>]*>\s*(<|a\s))")]
    private static partial Regex TurtleStartPattern();
}
