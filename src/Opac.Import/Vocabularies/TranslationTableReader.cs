using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Import.Files;
using Opac.Import.Files.Grids;
using Opac.Import.Files.Tables;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Vocabularies;

/// <summary>Reads a vocabulary from a CSV or Excel file that is laid out as a <see cref="TranslationTable"/>.</summary>
internal sealed class TranslationTableReader
{
    private const int MaxQuotedHeadingsLength = 200;

    private readonly List<Column> columns;
    private readonly VocabularyContent content;

    // A link may name a concept of a later row, so links are resolved once all rows are read.
    private readonly List<UnresolvedLink> unresolvedLinks = [];

    private TranslationTableReader(List<Column> columns, VocabularyContent content)
    {
        this.columns = columns;
        this.content = content;
    }

    private enum ColumnKind
    {
        Ignored,
        Id,
        Category,
        Retired,
        Labels,
        Notes,
        Links,
    }

    /// <summary>Adds what a file says to <paramref name="content"/>.</summary>
    /// <exception cref="OpacException">The file cannot be read, or no heading names a language.</exception>
    public static void Read(
        string path,
        VocabularyContent content,
        IReadOnlyList<RelationType> relations,
        CancellationToken cancellation
    )
    {
        var table = Table.Open(path, new CatalogueSettings { HasHeader = true }, [], cancellation);
        IReadOnlyList<string> headings = table.Headings?.All ?? [];
        var columns = headings.Select((heading, index) => IdentifyColumn(table, index, heading, relations)).ToList();
        if (!columns.Exists(column => column.Kind == ColumnKind.Labels))
        {
            var quotedHeadings = CleanText.Excerpt(string.Join(", ", headings), MaxQuotedHeadingsLength);
            throw new OpacException(
                $"{path} has no column headed with a language, such as en, de or French. "
                    + $"Its headings are: {quotedHeadings}."
            );
        }

        content.Warnings.AddRange(table.Warnings);
        foreach (var (heading, column) in headings.Zip(columns))
        {
            if (heading != "" && column.Kind == ColumnKind.Ignored)
            {
                content.Warnings.Add($"the column '{heading}' is not read.");
            }
        }

        var reader = new TranslationTableReader(columns, content);
        reader.ReadRows(table, cancellation);
        reader.ResolveLinks();
    }

    private static Column IdentifyColumn(Table table, int index, string heading, IReadOnlyList<RelationType> relations)
    {
        var column = ParseFixedHeading(heading) ?? ParseRelationOrLanguage(heading, relations);

        // "No" heads a column of numbers as well as one in Norwegian.
        if (column.Kind == ColumnKind.Labels && HoldsOnlyNumbers(table, index))
        {
            return new Column(ColumnKind.Ignored);
        }

        return column;
    }

    // These headings win over languages. "id" is also the tag of Indonesian, whose column has to be headed "ind".
    private static Column? ParseFixedHeading(string heading) =>
        heading.ToLowerInvariant().Split(' ', 2) switch
        {
            [TranslationTable.IdHeading or "uri"] => new Column(ColumnKind.Id),
            [TranslationTable.CategoryHeading] => new Column(ColumnKind.Category),
            [TranslationTable.RetiredHeading] => new Column(ColumnKind.Retired),
            [TranslationTable.AnyLanguageHeading] => new Column(ColumnKind.Labels),
            [TranslationTable.NoteHeading] => new Column(ColumnKind.Notes),
            [TranslationTable.NoteHeading, var tag] when IsLanguage(tag) => new Column(ColumnKind.Notes, tag),
            _ => null,
        };

    private static Column ParseRelationOrLanguage(string heading, IReadOnlyList<RelationType> relations)
    {
        var relation = relations.FirstOrDefault(type => type.Id.Equals(heading, StringComparison.OrdinalIgnoreCase));
        if (relation is not null)
        {
            return new Column(ColumnKind.Links, Relation: relation.Id);
        }

        return IsLanguage(heading) ? new Column(ColumnKind.Labels, heading) : new Column(ColumnKind.Ignored);
    }

    private static bool IsLanguage(string text) => LanguageTags.Normalise(text) is not null;

    private static bool HoldsOnlyNumbers(Table table, int index)
    {
        var sample = table.ReadRows().Take(Grid.MaxSampleRows);
        var cells = sample.Select(row => row.Cells.ElementAtOrDefault(index) ?? "").ToList();
        return cells.Exists(cell => cell != "") && !cells.Exists(cell => cell.Any(char.IsLetter));
    }

    private void ReadRows(Table table, CancellationToken cancellation)
    {
        foreach (var row in table.ReadRows(onSkipped: WarnOfSkippedRow))
        {
            cancellation.ThrowIfCancellationRequested();
            if ((row.Error ?? row.Damage) is not { } error)
            {
                ReadRow(row);
            }
            else
            {
                content.Errors.Add($"row {row.Number}: {error}");
            }
        }
    }

    private void WarnOfSkippedRow(Row row)
    {
        if (row.Damage is { } damage)
        {
            content.Errors.Add($"row {row.Number}: {damage}");
        }
        else if (!row.IsEmpty)
        {
            content.Warnings.Add($"row {row.Number} is taken for a title or note.");
        }
    }

    private void ReadRow(Row row)
    {
        var cells = columns.Zip(row.Cells, (column, text) => new Cell(column, CleanText.Of(text)));
        var filledCells = cells.Where(cell => cell.Text != "").ToList();

        var draft = content.GetOrAddDraft(ChooseId(filledCells));
        draft.Location = $"row {row.Number}";
        draft.IsDeclared = true;
        foreach (var cell in filledCells)
        {
            ReadCell(cell, draft);
        }
    }

    /// <summary>Without an id, a concept goes by its first label, and a homonym by those of all its columns.</summary>
    private string ChooseId(List<Cell> cells)
    {
        if (cells.Find(cell => cell.Column.Kind == ColumnKind.Id) is { } idCell)
        {
            return ToId(idCell.Text);
        }

        var labelCells = cells.Where(cell => cell.Column.Kind == ColumnKind.Labels);
        var preferredLabels = labelCells.Select(cell => SplitValues(cell.Text).FirstOrDefault("")).ToList();
        var idByFirstLabel = DeriveId(preferredLabels.Take(1));
        return content.Drafts.ContainsKey(idByFirstLabel) ? DeriveId(preferredLabels) : idByFirstLabel;
    }

    private void ReadCell(Cell cell, ConceptDraft draft)
    {
        var (column, text) = cell;
        switch (column.Kind)
        {
            case ColumnKind.Labels:
                // Each label claims to be preferred, and the first one wins when the draft becomes a concept.
                foreach (var label in SplitValues(text))
                {
                    content.AddLabel(draft, column.Tag, label, LabelKind.Preferred);
                }

                break;
            case ColumnKind.Notes:
                foreach (var note in text.Split('\n'))
                {
                    content.AddNote(draft, column.Tag, note);
                }

                break;
            case ColumnKind.Links:
                foreach (var target in SplitValues(text))
                {
                    unresolvedLinks.Add(new UnresolvedLink(draft, column.Relation, target));
                }

                break;
            case ColumnKind.Category:
                content.SetCategory(draft, text);
                break;
            case ColumnKind.Retired:
                draft.IsRetired = text.ToLowerInvariant() is not ("no" or "false" or "0");
                break;
        }
    }

    private void ResolveLinks()
    {
        var idsByLabel = IndexIdsByLabel();
        foreach (var (source, relation, idOrLabel) in unresolvedLinks)
        {
            var id = ToId(idOrLabel);
            List<string> targetIds = content.Drafts.ContainsKey(id)
                ? [id]
                : [.. idsByLabel[FrozenWordRules.JoinPlainForms(idOrLabel)]];
            if (targetIds.Count > 1)
            {
                content.Errors.Add(
                    $"{source.Location}: '{idOrLabel}' is a label of {targetIds.Count} concepts. Name one by its id."
                );
                continue;
            }

            // What names no concept of this file may be the id of one in another vocabulary.
            source.Links.Add(new Link(relation, targetIds.FirstOrDefault(idOrLabel)));
        }
    }

    private ILookup<string, string> IndexIdsByLabel()
    {
        var entries =
            from draft in content.Drafts.Values
            from label in draft.Labels
            select (Key: FrozenWordRules.JoinPlainForms(label.Text), draft.Id);
        return entries.Distinct().ToLookup(entry => entry.Key, entry => entry.Id);
    }

    private static string DeriveId(IEnumerable<string> labels) =>
        ToId(FrozenWordRules.JoinPlainForms(string.Join(' ', labels), "-"));

    private static string ToId(string text)
    {
        var isUri = text.Contains(':') && !text.Contains(' ') && Uri.TryCreate(text, UriKind.Absolute, out _);
        return isUri ? text : ConceptIds.MakeRelative(Uri.EscapeDataString(text));
    }

    /// <summary>Splits a cell at its line breaks, and at '|' or, if it has none, at ';'.</summary>
    private static string[] SplitValues(string cell)
    {
        var separator = cell.Contains('|') ? '|' : ';';
        return cell.Split([separator, '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }

    /// <param name="Tag">The language of a column of labels or notes, which is empty if it holds in all.</param>
    /// <param name="Relation">The relation of a column of links.</param>
    private sealed record Column(ColumnKind Kind, string Tag = "", string Relation = "");

    private sealed record Cell(Column Column, string Text);

    private sealed record UnresolvedLink(ConceptDraft Source, string Relation, string IdOrLabel);
}
