namespace Opac.Access.Export;

/// <summary>A format in which a vocabulary can be exported.</summary>
/// <param name="Extension">The extension of the format's files, without the dot.</param>
/// <param name="Label">What the pages call the format.</param>
internal readonly record struct VocabularyExportFormat(string Extension, string Label, string MediaType);
