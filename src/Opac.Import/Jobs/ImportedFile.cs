namespace Opac.Import.Jobs;

/// <summary>One file of an import, as the report names it.</summary>
/// <param name="Description">What was detected about the file, such as its format and encoding.</param>
internal sealed record ImportedFile(string Path, string Description);
