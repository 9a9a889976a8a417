namespace Opac.Import.Vocabularies;

/// <summary>What the import of a vocabulary has done. The numbers count concepts.</summary>
/// <param name="Deleted">Those that the file has dropped, including any that were retired instead.</param>
/// <param name="Retired">Those in the file that are retired.</param>
/// <param name="LanguageTags">The language tags of the file's labels.</param>
/// <param name="Errors">The links, labels and rows that were left out, each with its reason.</param>
internal sealed record VocabularyReport(
    string Name,
    int Added,
    int Changed,
    int Unchanged,
    int Deleted,
    int Retired,
    List<string> LanguageTags,
    List<string> Warnings,
    List<string> Errors
);
