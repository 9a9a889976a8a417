namespace Opac.Aggregation.Searching.Targets;

/// <summary>How far a search has departed from the typed words. Stricter hits always come before looser ones.</summary>
internal enum Looseness
{
    /// <summary>A hit has all the words, in the forms that the search's mode allows.</summary>
    AllWords,

    /// <summary>A hit has all the words, some of them in a corrected spelling.</summary>
    Corrected,

    /// <summary>A hit lacks some of the words.</summary>
    SomeWords,
}
