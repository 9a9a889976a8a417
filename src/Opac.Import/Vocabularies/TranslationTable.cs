using Opac.Aggregation.Thesaurus;

namespace Opac.Import.Vocabularies;

/// <summary>
/// Lays a vocabulary out as a table, with a row for each concept and a column for each language. The first label in a
/// cell is the preferred one. <see cref="TranslationTableReader"/> reads such a table.
/// </summary>
internal static class TranslationTable
{
    public const string IdHeading = "id";
    public const string CategoryHeading = "category";
    public const string RetiredHeading = "retired";
    public const string NoteHeading = "note";

    /// <summary>Heads the column of the labels that hold in every language.</summary>
    public const string AnyLanguageHeading = "any";

    private const string ValueSeparator = " | ";

    /// <summary>
    /// Returns the headings, and then a row for each concept. Hidden labels count as alternative ones. The concepts are
    /// enumerated twice: once to find the columns, and once to fill them.
    /// </summary>
    public static IEnumerable<string[]> ToRows(IEnumerable<Concept> concepts)
    {
        var columns = new Columns();
        foreach (var concept in concepts)
        {
            columns.Include(concept);
        }

        return concepts.Select(columns.BuildRow).Prepend(columns.BuildHeadings());
    }

    private static string JoinLabels(Concept concept, string tag) =>
        string.Join(ValueSeparator, concept.Labels.Where(label => label.Tag == tag).Select(label => label.Text));

    private static string JoinLinkTargets(Concept concept, string relation) =>
        string.Join(ValueSeparator, concept.Links.Where(link => link.Relation == relation).Select(link => link.Target));

    private static string JoinNotes(Concept concept, string tag) =>
        string.Join('\n', concept.Notes.Where(note => note.Tag == tag).Select(note => note.Text));

    /// <summary>The columns that some concepts need.</summary>
    private sealed class Columns
    {
        private readonly SortedSet<string> labelTags = new(StringComparer.Ordinal);
        private readonly SortedSet<string> relations = new(StringComparer.Ordinal);
        private readonly SortedSet<string> noteTags = new(StringComparer.Ordinal);

        public void Include(Concept concept)
        {
            labelTags.UnionWith(concept.Labels.Select(label => label.Tag));
            relations.UnionWith(concept.Links.Select(link => link.Relation));
            noteTags.UnionWith(concept.Notes.Select(note => note.Tag));
        }

        public string[] BuildHeadings() =>
            [
                IdHeading,
                CategoryHeading,
                RetiredHeading,
                .. labelTags.Select(tag => tag == "" ? AnyLanguageHeading : tag),
                .. relations,
                .. noteTags.Select(tag => $"{NoteHeading} {tag}".Trim()),
            ];

        public string[] BuildRow(Concept concept) =>
            [
                concept.Id,
                Categories.NameOf(concept.Category),
                concept.Status == ConceptStatus.Retired ? "yes" : "",
                .. labelTags.Select(tag => JoinLabels(concept, tag)),
                .. relations.Select(relation => JoinLinkTargets(concept, relation)),
                .. noteTags.Select(tag => JoinNotes(concept, tag)),
            ];
    }
}
