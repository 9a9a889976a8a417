using Opac.Targets.Sql.Conditions;

namespace Opac.Targets.Sql.Dialects;

/// <summary>How a database is asked about words. Each method gives a predicate on a text expression.</summary>
internal interface ITextMatching
{
    PatternLimits Limits { get; }

    /// <summary>Gives a predicate that is true wherever the words follow each other, and seldom elsewhere.</summary>
    /// <param name="words">For each word, the spellings of its forms.</param>
    /// <param name="asWholeWords">False to find the words inside other words too.</param>
    string MayContain(string text, IReadOnlyList<Spelling[]> words, bool asWholeWords, SqlParameters parameters);

    /// <summary>Gives a predicate that is true only where the words follow each other.</summary>
    /// <param name="words">For each word, the spellings of its forms.</param>
    /// <param name="joiners">The characters of which one has to stand between each two words.</param>
    string SurelyContains(string text, IReadOnlyList<Spelling[]> words, string joiners, SqlParameters parameters);

    /// <summary>Gives a predicate that is true exactly where the text has a shape.</summary>
    /// <param name="shape">
    /// Characters, and sets such as [0-9], which mean the same in LIKE and in regular expressions.
    /// </param>
    string HasShape(string text, string shape, ShapePosition position, SqlParameters parameters);
}
