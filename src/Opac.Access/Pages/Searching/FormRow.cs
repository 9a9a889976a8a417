namespace Opac.Access.Pages.Searching;

/// <param name="Operator">and, or or not: how it joins the rows above.</param>
/// <param name="Field">As in <c>dc_title</c>; empty for all.</param>
internal sealed record FormRow(string Operator = "", string Field = "", string Term = "");
