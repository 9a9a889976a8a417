namespace Opac.Access.Pages.Concepts;

/// <summary>The labels and notes of one language, as the form for a concept holds them.</summary>
/// <param name="Others">The labels that are not preferred, one to a line.</param>
/// <param name="Notes">The notes, one to a line.</param>
internal sealed record LanguageLine(string Tag, string Preferred = "", string Others = "", string Notes = "")
{
    /// <summary>Whether the line has neither a label nor a note.</summary>
    public bool IsBlank => string.IsNullOrWhiteSpace(Preferred + Others + Notes);
}
