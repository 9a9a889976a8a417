using Opac.Aggregation.Site.Settings;

namespace Opac.Access.Pages.Searching;

/// <summary>An entry in the list of fields of a form's row.</summary>
internal sealed record FieldOption(FormField Field, bool IsChosen);
