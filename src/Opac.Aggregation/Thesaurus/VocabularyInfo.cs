namespace Opac.Aggregation.Thesaurus;

/// <summary>Describes a vocabulary. The names of its properties are data, in JSON and in SQL.</summary>
/// <param name="Scheme">The URI of its SKOS concept scheme, if it has one.</param>
/// <param name="Credit">Whom its file names as the maker, and the licence.</param>
/// <param name="SourceVersion">Identifies the state of the configured file that was imported last.</param>
internal sealed record VocabularyInfo(
    string Name,
    string? Scheme = null,
    string Title = "",
    string Credit = "",
    string? SourceVersion = null
);
