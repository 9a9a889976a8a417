namespace Opac.Aggregation.Text;

/// <summary>One version of a <see cref="MultilingualText"/>.</summary>
/// <param name="Language">Its language tag, or null if it has none.</param>
internal readonly record struct TextVersion(string? Language, string Text);
