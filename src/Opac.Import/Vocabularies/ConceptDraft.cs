using Opac.Aggregation.Thesaurus;

namespace Opac.Import.Vocabularies;

/// <summary>Collects what a vocabulary's file says about one concept, while the file is read.</summary>
internal sealed class ConceptDraft(string id)
{
    public string Id => id;

    /// <summary>How a message points to the concept in its file. Unless it is set, it is the id.</summary>
    public string Location
    {
        get => field ?? ConceptIds.Abbreviate(id);
        set;
    }

    /// <summary>Whether the file says that it is a concept, rather than only mentioning it.</summary>
    public bool IsDeclared { get; set; }

    public bool IsRetired { get; set; }

    /// <summary>The category that the file names, or null if it names none.</summary>
    public Category? Category { get; set; }

    public List<Label> Labels { get; } = [];

    public List<Note> Notes { get; } = [];

    public List<Link> Links { get; } = [];
}
