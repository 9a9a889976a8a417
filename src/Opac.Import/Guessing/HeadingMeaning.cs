using Opac.Aggregation.Records;

namespace Opac.Import.Guessing;

/// <param name="Element">Null for a familiar heading that fills none, such as a row count.</param>
/// <param name="IsRole">Whether the heading says what its people did.</param>
internal sealed record HeadingMeaning(Element? Element, bool IsRole = false);
