namespace Opac.Access.Pages.Concepts;

/// <summary>A relation to another concept, as the form for a concept holds it.</summary>
/// <param name="Target">The other concept's label or id.</param>
internal sealed record LinkLine(string Relation, string Target);
