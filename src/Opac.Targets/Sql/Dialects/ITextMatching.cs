using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>How a database is asked about words. Each method gives a predicate on a text expression.</summary>
internal interface ITextMatching
{
    /// <summary>True wherever the words follow each other, and seldom elsewhere.</summary>
    /// <param name="words">For each word, the spellings of its forms.</param>
    /// <param name="asWords">False to find them inside other words too.</param>
    string Maybe(string text, IReadOnlyList<Spelling[]> words, bool asWords, SqlValues values);

    /// <summary>True only where the words follow each other, with one of <paramref name="gaps"/> between.</summary>
    string Sure(string text, IReadOnlyList<Spelling[]> words, string gaps, SqlValues values);

    /// <param name="shape">Characters and sets such as [0-9], which mean the same in LIKE and in regular expressions.</param>
    /// <param name="openStart">Whether anything may come before.</param>
    /// <param name="openEnd">Whether anything may follow.</param>
    string HasShape(string text, string shape, bool openStart, bool openEnd, SqlValues values);
}
