using System.Diagnostics;

namespace Opac.Aggregation.Queries;

/// <summary>
/// Writes a query tree as text that parses back to the same tree. The exception is a word in all its forms, which is
/// marked with <c>~</c>: only a <see cref="MatchMode"/> asks for that.
/// </summary>
internal static class QueryPrinter
{
    public static string Print(Query query) =>
        query switch
        {
            Query.Everything => "*",
            Query.And and => string.Join(" AND ", and.Parts.Select(PrintOperand)),
            Query.Or or => string.Join(" OR ", or.Parts.Select(PrintOperand)),
            Query.AndNot andNot => $"{PrintOperand(andNot.Wanted)} NOT {PrintOperand(andNot.Unwanted)}",
            Query.Leaf leaf => PrintScope(leaf) + PrintCondition(leaf),
            _ => throw new UnreachableException(),
        };

    /// <summary>
    /// Puts a text in quotes. The query language has no escapes, so a quote inside becomes an apostrophe.
    /// </summary>
    public static string Quote(string text)
    {
        var characters = text.Select(character => QueryLexer.Quotes.Contains(character) ? '\'' : character);
        return $"\"{string.Concat(characters)}\"";
    }

    private static string PrintOperand(Query query) =>
        query is Query.And or Query.Or or Query.AndNot ? $"({query})" : query.ToString();

    private static string PrintScope(Query.Leaf leaf) => leaf.Element is null ? "" : leaf.Element.Name + ":";

    private static string PrintCondition(Query.Leaf leaf) =>
        leaf switch
        {
            Query.Phrase phrase => PrintWords(phrase.Words),
            Query.Near near => PrintNear(near),
            Query.Whole whole => "=" + Quote(whole.Text),
            Query.About about => PrintAbout(about),
            Query.Like like => FormattableString.Invariant($"like({Quote(like.Text)}, {like.Threshold:0.######})"),
            Query.Dated dated => dated.Text,
            Query.Timed timed => timed.Text,
            Query.Present => "*",
            _ => throw new UnreachableException(),
        };

    private static string PrintNear(Query.Near near)
    {
        var words = string.Join(", ", near.Words.Select(word => PrintWords([word])));
        var ordered = near.IsOrdered ? ", true" : "";
        return FormattableString.Invariant($"near(({words}), {near.Distance}{ordered})");
    }

    private static string PrintAbout(Query.About about)
    {
        var hasParentheses = about.Text.AsSpan().ContainsAny('(', ')');
        var concept = hasParentheses ? Quote(about.Text) : about.Text;
        return $"about({concept})";
    }

    private static string PrintWords(IReadOnlyList<SearchWord> words)
    {
        var texts = WordRuns.Join(words).ConvertAll(run => run.Text);
        if (words.All(word => word.Kind == WordKind.Exact))
        {
            var needsQuotes = texts.Count != 1 || IsOperator(texts[0]);
            return needsQuotes ? $"\"{string.Join(' ', texts)}\"" : texts[0];
        }

        // Marks mean nothing inside quotes, so hyphens hold such a phrase together.
        var stemMark = words[0].Kind == WordKind.Stem ? "$" : "";
        return stemMark + string.Join('-', WordRuns.Join(words).Select(PrintMarkedWord));
    }

    private static string PrintMarkedWord(SearchWord word) =>
        word.Kind switch
        {
            WordKind.Prefix => word.Text + "*",
            WordKind.Forms => "~" + word.Text,
            _ => word.Text,
        };

    private static bool IsOperator(string word) => word is "AND" or "OR" or "NOT";
}
