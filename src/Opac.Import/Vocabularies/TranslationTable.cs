using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Import.Files.Grids;
using Opac.Import.Files.Tables;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Vocabularies;

/// <summary>A vocabulary as a table: a row for each concept and a column for each language, whose first label is the preferred one.</summary>
internal static class TranslationTable
{
    private const string Id = "id", CategoryColumn = "category", Note = "note";

    /// <exception cref="OpacException">The file cannot be read, or no heading names a language.</exception>
    public static void Read(string path, VocabularyContent content, IReadOnlyList<RelationType> relations, CancellationToken cancellation)
    {
        var table = Table.Open(path, new CatalogueSettings { HasHeader = true }, [], cancellation);
        bool HoldsOnlyNumbers(int index)
        {
            var cells = table.Rows().Take(Grid.SampleRows).Select(row => row.Cells.ElementAtOrDefault(index) ?? "").ToList();
            return cells.Exists(cell => cell != "") && !cells.Exists(cell => cell.Any(char.IsLetter));
        }

        // "No" heads a column of numbers as well as one in Norwegian.
        var columns = (table.Headings?.All ?? []).Select(heading => ColumnOf(heading, relations))
            .Select((column, index) => column.Kind == "" && HoldsOnlyNumbers(index) ? (Kind: null, Tag: "") : column).ToList();
        if (!columns.Exists(column => column.Kind == ""))
        {
            throw new OpacException(
                $"{path} has no column headed with a language, such as en, de or French. Its headings are: {CleanText.Excerpt(string.Join(", ", table.Headings?.All ?? []), 200)}.");
        }

        content.Warnings.AddRange(table.Doubts);
        content.Warnings.AddRange(table.Headings!.All.Where((heading, index) => heading != "" && columns[index].Kind is null).Select(heading => $"the column '{heading}' is not read."));
        var links = new List<(ConceptDraft Source, string Relation, string Target)>();
        foreach (var row in table.Rows(passedOver: row => content.Warnings.Add($"row {row.Number} is taken for a title or note.")))
        {
            cancellation.ThrowIfCancellationRequested();
            if (row.Fault is not null)
            {
                content.Refusals.Add($"row {row.Number}: {row.Fault}");
                continue;
            }

            Read(row.Number, [.. columns.Zip(row.Cells, (column, cell) => (column.Kind, column.Tag, Text: CleanText.Of(cell))).Where(cell => cell.Text != "")], content, links);
        }

        var byLabel =
            content.Drafts.Values.SelectMany(draft => draft.Labels.Select(label => (Key: WordRules.Plain(label.Text), draft.Id))).Distinct().ToLookup(one => one.Key, one => one.Id);
        foreach (var (source, relation, named) in links)
        {
            List<string> targets = content.Drafts.ContainsKey(IdFor(named)) ? [IdFor(named)] : [.. byLabel[WordRules.Plain(named)]];
            if (targets.Count > 1)
            {
                content.Refusals.Add($"{source.Place}: '{named}' is a label of {targets.Count} concepts. Name one by its id.");
            }
            else
            {
                source.Links.Add(new Link(relation, targets.FirstOrDefault(named)));
            }
        }
    }

    /// <summary>The headings, and then a row for each concept. Hidden labels count as alternative ones.</summary>
    public static IEnumerable<string[]> Rows(IEnumerable<Concept> concepts)
    {
        var (tags, noteTags, relations) = (new SortedSet<string>(StringComparer.Ordinal), new SortedSet<string>(StringComparer.Ordinal), new SortedSet<string>(StringComparer.Ordinal));
        foreach (var concept in concepts)
        {
            tags.UnionWith(concept.Labels.Select(label => label.Tag));
            noteTags.UnionWith(concept.Notes.Select(note => note.Tag));
            relations.UnionWith(concept.Links.Select(link => link.Relation));
        }

        static string Joined(IEnumerable<string> values) => string.Join(" | ", values);
        return concepts.Select(concept => (string[])
        [
            concept.Id, Categories.NameOf(concept.Category), concept.Status == ConceptStatus.Retired ? "yes" : "",
            .. tags.Select(tag => Joined(concept.Labels.Where(label => label.Tag == tag).Select(label => label.Text))),
            .. relations.Select(relation => Joined(concept.Links.Where(link => link.Relation == relation).Select(link => link.Target))),
            .. noteTags.Select(tag => string.Join('\n', concept.Notes.Where(note => note.Tag == tag).Select(note => note.Text))),
        ]).Prepend([Id, CategoryColumn, "retired", .. tags.Select(tag => tag == "" ? "any" : tag), .. relations, .. noteTags.Select(tag => $"{Note} {tag}".Trim())]);
    }

    // The kind is empty for labels, and null for a column that is not read. "id" is also Indonesian, which needs "ind" here.
    private static (string? Kind, string Tag) ColumnOf(string heading, IReadOnlyList<RelationType> relations) => heading.ToLowerInvariant().Split(' ', 2) switch
    {
        [Id or "uri"] => (Id, ""),
        [var name and (CategoryColumn or Note or "retired")] => (name, ""),
        [Note, var language] when LanguageTags.Normal(language) is not null => (Note, language),
        ["any"] => ("", ""),
        _ when relations.FirstOrDefault(relation => relation.Id.Equals(heading, StringComparison.OrdinalIgnoreCase)) is { } relation => ("link", relation.Id),
        _ => (LanguageTags.Normal(heading) is null ? null : "", heading),
    };

    // A relative id is completed with the vocabulary's name later.
    private static string IdFor(string text) => text.Contains(':') && !text.Contains(' ') && Uri.TryCreate(text, UriKind.Absolute, out _) ? text : "_:" + Uri.EscapeDataString(text);

    private static string[] Split(string cell) => cell.Split(cell.Contains('|') ? ['|', '\n'] : [';', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    private static void Read(int number, List<(string? Kind, string Tag, string Text)> cells, VocabularyContent content, List<(ConceptDraft, string, string)> links)
    {
        string IdOf(IEnumerable<string> labels) => IdFor(WordRules.Plain(string.Join(' ', labels), "-"));

        // Without an id a concept goes by its first label, and a homonym by all of them.
        var names = cells.Where(cell => cell.Kind == "").Select(cell => Split(cell.Text).FirstOrDefault("")).ToList();
        var id = cells.Find(cell => cell.Kind == Id).Text is { } own ? IdFor(own) : content.Drafts.ContainsKey(IdOf(names.Take(1))) ? IdOf(names) : IdOf(names.Take(1));
        var draft = content[id];
        (draft.Place, draft.IsDeclared) = ($"row {number}", true);
        foreach (var (kind, tag, text) in cells)
        {
            switch (kind)
            {
                case "":
                    Split(text).ToList().ForEach(label => content.AddLabel(draft, tag, label, LabelKind.Preferred));
                    break;
                case Note:
                    text.Split('\n').ToList().ForEach(note => content.AddNote(draft, tag, note));
                    break;
                case CategoryColumn:
                    content.SetCategory(draft, text);
                    break;
                case "retired":
                    draft.IsRetired = text.ToLowerInvariant() is not ("no" or "false" or "0");
                    break;
                case "link":
                    links.AddRange(Split(text).Select(target => (draft, tag, target)));
                    break;
            }
        }
    }
}
