namespace Opac.Access.Pages;

/// <summary>One option of a drop-down list.</summary>
/// <param name="Value">What the form posts.</param>
/// <param name="Text">What the user reads.</param>
internal sealed record SelectOption(string Value, string Text)
{
    /// <summary>Makes options that show each value as it is.</summary>
    public static IEnumerable<SelectOption> FromValues(IEnumerable<string> values) =>
        values.Select(value => new SelectOption(value, value));
}
