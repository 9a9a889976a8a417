namespace Opac.Access.Pages.Concepts;

/// <summary>The labels and notes of one language, as a form holds them.</summary>
internal sealed record LanguageLine(string Tag, string Preferred = "", string Others = "", string Notes = "");
