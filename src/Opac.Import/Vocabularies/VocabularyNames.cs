using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Import.Vocabularies;

/// <summary>Decides under which name a file is imported, and so which vocabulary it updates.</summary>
internal static class VocabularyNames
{
    private const int MaxStemLength = 50;
    private const string DefaultStem = "vocabulary";

    /// <summary>Returns a name that a person has given, if a vocabulary can have it.</summary>
    /// <exception cref="RequestException">The name is malformed or reserved.</exception>
    public static string Validate(string name)
    {
        if (!Ids.IsValid(name) || name == Concept.LocalVocabulary)
        {
            throw new RequestException(
                LocalizableText.Of(
                    "A vocabulary cannot be named '{0}'. Expected letters, digits, dots, hyphens and underscores, and not 'local'.",
                    CleanText.Excerpt(name)
                )
            );
        }

        return name;
    }

    /// <summary>
    /// Chooses a name by a file's concept scheme, or else by its file name. A file that shares no concept with a
    /// vocabulary is another one, whatever its name, and so deletes nothing.
    /// </summary>
    /// <param name="conceptIds">The ids of the file's concepts, which may be relative.</param>
    public static string Choose(
        ConceptReader reader,
        string path,
        string? scheme,
        IReadOnlyCollection<string> conceptIds
    )
    {
        foreach (var (vocabulary, _) in reader.Vocabularies)
        {
            var hasSameScheme = SkosWriter.SchemeOf(vocabulary) == scheme;
            if (hasSameScheme && vocabulary.Name != Concept.LocalVocabulary && SharesConceptWith(vocabulary.Name))
            {
                return vocabulary.Name;
            }
        }

        var stem = StemOf(path);
        for (var number = 1; ; number++)
        {
            var name = number == 1 ? stem : $"{stem}-{number}";
            if (name != Concept.LocalVocabulary && (reader.FindVocabulary(name) is null || SharesConceptWith(name)))
            {
                return name;
            }
        }

        bool SharesConceptWith(string name) =>
            conceptIds.Any(id => reader.Find(ConceptIds.Resolve(id, name))?.Vocabulary == name);
    }

    private static string StemOf(string path)
    {
        var plainName = FrozenWordRules.JoinPlainForms(Path.GetFileNameWithoutExtension(path), "-");
        var stem = string.Concat(plainName.Where(char.IsAscii).Take(MaxStemLength)).Trim('-');
        return stem.Length > 0 ? stem : DefaultStem;
    }
}
