namespace Opac.Aggregation.Queries.Widening;

/// <summary>How little a word says about which records are meant, from the most telling to the least.</summary>
internal enum Commonness
{
    Telling,

    /// <summary>So many records have it that it finds none by itself. It still counts in ranking.</summary>
    Frequent,

    /// <summary>It is an article, a question word or the like.</summary>
    StopWord,
}
