using Opac.Aggregation.Text;

namespace Opac.Access.Runtime;

/// <summary>Something that an administrator should know of a catalogue.</summary>
/// <param name="Text">Says what is amiss, and what to do.</param>
/// <param name="NeedsAttention">Whether <c>opac check</c> warns of it and exits with 1, or only lists it.</param>
internal sealed record CatalogueFinding(LocalizableText Text, bool NeedsAttention);
