namespace Opac.Aggregation.Thesaurus;

/// <summary>A file to import, and what it may not say itself.</summary>
internal sealed record VocabularyFile(string Path)
{
    /// <summary>Null to go by its concept scheme, or else its file's name.</summary>
    public string? Name { get; init; }

    public string? Title { get; init; }

    /// <summary>Of the concepts that name none.</summary>
    public Category Category { get; init; }
}
