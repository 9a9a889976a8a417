namespace Opac.Import.Vocabularies;

/// <param name="Refusals">Links, labels and rows that were left out, each with its reason.</param>
internal sealed record VocabularyReport(string Name, int Added, int Changed, int Unchanged, int Deleted, int Retired, List<string> Languages, List<string> Warnings, List<string> Refusals);
