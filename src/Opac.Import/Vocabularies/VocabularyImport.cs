using System.Text.RegularExpressions;
using Opac.Aggregation;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Storage;
using Opac.Import.Files;

namespace Opac.Import.Vocabularies;

/// <summary>Imports one file as one vocabulary, whole or not at all. Importing it again updates it, and keeps the edits that were made here.</summary>
internal sealed partial class VocabularyImport(ThesaurusStore store, IReadOnlyList<RelationType> relations)
{
    /// <returns>Null when this version of the file is loaded already.</returns>
    /// <inheritdoc cref="Run"/>
    public VocabularyReport? RunIfChanged(VocabularyFile file, CancellationToken cancellation) =>
        $"{FileVersion.Of(file.Path)} {file.Name} {file.Title} {file.Category}" is var version && store.Current.HasLoaded(version) ? null : Run(file, cancellation, version);

    /// <exception cref="OpacException">The file cannot be read, or holds no concept. Nothing has changed.</exception>
    public VocabularyReport Run(VocabularyFile file, CancellationToken cancellation, string? version = null)
    {
        var content = Read(file, cancellation);
        var concepts = content.TakeConcepts();
        if (concepts.Count == 0)
        {
            throw new OpacException($"{file.Path} holds no concept with a label. {content.Refusals.FirstOrDefault()}".TrimEnd());
        }

        if (content.EmptyLabels > 0)
        {
            content.Warnings.Add($"{Plural.Of(content.EmptyLabels, "empty label")} left out.");
        }

        var name = NameFor(file, content, concepts.Keys);
        return store.Write(writer =>
        {
            var merge = new VocabularyMerge(writer, name, relations, content);
            var report = merge.Apply(concepts, cancellation);
            writer.Put(new VocabularyInfo(name, content.Scheme, file.Title ?? content.Title, string.Join("; ", content.Credits), version));
            return report;
        });
    }

    [GeneratedRegex(@"\A\s*(#.*\s*)*(@prefix|@base|(?i:prefix|base)\s+\S*\s*<|<[a-z][a-z0-9+.-]*:[^\s<>]*>\s*(<|a\s))")]
    private static partial Regex TurtleStart();

    // The content decides, and the name only where that leaves a doubt.
    private VocabularyContent Read(VocabularyFile file, CancellationToken cancellation)
    {
        var (content, head) = (new VocabularyContent(file.Category), new char[1 << 14]);
        using (var text = new StreamReader(File.Exists(file.Path) ? InputFile.Open(file.Path) : throw new OpacException($"There is no file {file.Path}.")))
        {
            text.ReadBlock(head);
        }

        var start = new string(head);
        var isTurtle = TurtleStart().IsMatch(start) || (Path.GetExtension(file.Path).ToLowerInvariant() is ".ttl" or ".nt" && !start.TrimStart().StartsWith("<?", StringComparison.Ordinal));
        if (isTurtle || start.TrimStart().StartsWith('<'))
        {
            SkosReader.Read(file.Path, isXml: !isTurtle, content, cancellation);
        }
        else
        {
            TranslationTable.Read(file.Path, content, relations, cancellation);
        }

        return content;
    }

    // A file that has nothing in common with a vocabulary is another one, whatever its name, and so deletes nothing.
    private string NameFor(VocabularyFile file, VocabularyContent content, IReadOnlyCollection<string> ids)
    {
        if (file.Name is { } chosen)
        {
            return Ids.IsValid(chosen) && chosen != Concept.Local ? chosen
                : throw new RequestException(
                LocalizableText.Of("A vocabulary cannot be named '{0}'. Expected letters, digits, dots, hyphens and underscores, and not 'local'.", CleanText.Excerpt(chosen)));
        }

        var reader = store.Current;
        bool Overlaps(string name) => ids.Any(id => reader.Find(VocabularyMerge.Completed(id, name))?.Vocabulary == name);
        var stem = string.Concat(WordRules.Plain(Path.GetFileNameWithoutExtension(file.Path), "-").Where(char.IsAscii).Take(50)).Trim('-') is { Length: > 0 } plain ? plain : "vocabulary";
        var ofScheme = reader.Vocabularies.Select(known => known.Vocabulary).Where(known => content.Scheme is not null && (known.Scheme ?? SkosWriter.SchemeOf(known)) == content.Scheme);
        return ofScheme.Select(known => known.Name).FirstOrDefault(name => name != Concept.Local && Overlaps(name))
            ?? Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? stem : $"{stem}-{number}")
                .First(name => name != Concept.Local && (reader.Vocabulary(name) is null || Overlaps(name)));
    }
}
