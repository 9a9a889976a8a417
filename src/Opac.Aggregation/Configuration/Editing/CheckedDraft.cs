using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Configuration.Editing;

/// <summary>What saving a draft would lead to.</summary>
/// <param name="Configuration">The configuration with the draft in it, as far as it could be read.</param>
/// <param name="Target">The target that the draft defines, or null if it defines none.</param>
/// <param name="Errors">
/// What keeps the draft from being saved. Errors that other files have without the draft too are left out.
/// </param>
internal sealed record CheckedDraft(
    OpacConfiguration Configuration,
    TargetDefinition? Target,
    IReadOnlyList<ConfigurationError> Errors
);
