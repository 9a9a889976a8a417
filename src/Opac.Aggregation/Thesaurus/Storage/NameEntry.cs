namespace Opac.Aggregation.Thesaurus.Storage;

/// <summary>
/// An entry in the alphabetical index of labels. The properties are named as the columns of the table "names".
/// </summary>
/// <param name="Key">The label's plain form.</param>
/// <param name="Concept">The id of the concept that has the label.</param>
internal sealed record NameEntry(string Key, string Concept);
