namespace Opac.Access.Pages.Searching;

/// <summary>One row of a search form, as it was typed.</summary>
/// <param name="Operator">How the row joins the rows above it. Empty means <see cref="And"/>.</param>
/// <param name="Field">The id of a form field, such as <c>dc_title</c>. Empty means <see cref="AllFields"/>.</param>
internal sealed record FormRow(string Operator = "", string Field = "", string Term = "")
{
    public const string And = "and";
    public const string Or = "or";
    public const string Not = "not";

    /// <summary>The id of the field that searches every element.</summary>
    public const string AllFields = "dc_text";

    /// <summary>Whether the term says what a hit has, and not what it must lack.</summary>
    public bool IsWanted => Operator is "" or And or Or;
}
