namespace Opac.Access.Pages.Concepts;

/// <param name="Target">A concept's label or id.</param>
internal sealed record LinkLine(string Relation, string Target);
