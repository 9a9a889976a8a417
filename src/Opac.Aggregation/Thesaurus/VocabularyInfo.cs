namespace Opac.Aggregation.Thesaurus;

/// <param name="Credit">Whom the file names as its maker, and its licence.</param>
internal sealed record VocabularyInfo(string Name, string? Scheme = null, string Title = "", string Credit = "", string? SourceVersion = null);
