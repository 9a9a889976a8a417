namespace Opac.Aggregation.Thesaurus;

/// <summary>A vocabulary's file to import, with the facts that the file itself may not state.</summary>
internal sealed record VocabularyFile(string Path)
{
    /// <summary>The vocabulary's name. If it is null, the concept scheme or else the file's name decides.</summary>
    public string? Name { get; init; }

    public string? Title { get; init; }

    /// <summary>The category of the concepts for which the file names none.</summary>
    public Category Category { get; init; }
}
