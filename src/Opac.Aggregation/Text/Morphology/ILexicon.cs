namespace Opac.Aggregation.Text.Morphology;

/// <summary>The words that some catalogues of one language have. An implementation is thread-safe.</summary>
internal interface ILexicon
{
    /// <summary>Returns how many records have a word form.</summary>
    int CountRecordsWith(ReadOnlySpan<char> form);
}
