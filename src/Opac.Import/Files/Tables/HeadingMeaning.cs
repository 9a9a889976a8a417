using Opac.Aggregation.Records;

namespace Opac.Import.Files.Tables;

/// <summary>What a column's heading says about the values below it.</summary>
/// <param name="Element">The element that the column fills, or null if it fills none, as a row count does not.</param>
/// <param name="IsRole">Whether the heading says what the people in the column did, as "Presenter" does.</param>
internal sealed record HeadingMeaning(Element? Element, bool IsRole = false);
