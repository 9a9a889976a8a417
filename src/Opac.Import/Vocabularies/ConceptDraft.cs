using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;

namespace Opac.Import.Vocabularies;

internal sealed class ConceptDraft(string id)
{
    public string Id => id;

    /// <summary>How a message names it.</summary>
    public string Place { get => field ?? CleanText.Excerpt(id, 120); set; }

    /// <summary>Whether the file says that it is a concept, rather than only mentioning it.</summary>
    public bool IsDeclared { get; set; }

    public bool IsRetired { get; set; }

    public Category? Category { get; set; }

    public List<Label> Labels { get; } = [];

    public List<Note> Notes { get; } = [];

    public List<Link> Links { get; } = [];
}
