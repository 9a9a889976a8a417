namespace Opac.Aggregation.Queries;

/// <summary>
/// A text that goes into a <see cref="WordVector"/>, and how many times each of its words counts there.
/// </summary>
internal readonly record struct RepeatedText(string Text, int Times);
