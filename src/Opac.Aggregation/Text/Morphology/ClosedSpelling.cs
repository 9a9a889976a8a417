namespace Opac.Aggregation.Text.Morphology;

/// <summary>How a stretch of a text is spelled as one plain word, such as <c>bbc</c> for "B.B.C.".</summary>
/// <param name="FirstWord">The position of the stretch's first word, counted in words.</param>
/// <param name="LastWord">The position of its last word.</param>
/// <param name="Form">The spelling, as a form by the <see cref="WordRules"/>.</param>
internal readonly record struct ClosedSpelling(int FirstWord, int LastWord, string Form);
