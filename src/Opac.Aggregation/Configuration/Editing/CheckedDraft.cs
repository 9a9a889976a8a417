using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Aggregation.Configuration.Editing;

/// <param name="Configuration">With the draft, as far as it could be read.</param>
/// <param name="Errors">What keeps the draft from being saved. Faults that other files have anyway do not.</param>
internal sealed record CheckedDraft(OpacConfiguration Configuration, TargetDefinition? Target, IReadOnlyList<ConfigurationError> Errors);
