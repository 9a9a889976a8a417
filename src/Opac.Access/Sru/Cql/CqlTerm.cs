using System.Text.RegularExpressions;
using Opac.Access.Library;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Access.Sru.Cql;

/// <summary>The term of a search clause with its relation and modifiers, to be searched for in an element.</summary>
internal sealed partial class CqlTerm
{
    private const string UnsupportedCombination = "Unsupported combination of relation and index";

    // These modifiers ask for what the word rules do anyway.
    private static readonly string[] RedundantModifiers =
    [
        "relevant",
        "ignorecase",
        "ignoreaccents",
        "masked",
        "word",
        "isodate",
    ];

    private static readonly string[] SupportedModifiers = [.. RedundantModifiers, "stem", "unmasked", "string"];

    private readonly string term;
    private readonly List<string> modifiers;

    private CqlTerm(string term, string relation, List<string> modifiers)
    {
        this.term = term;
        this.modifiers = modifiers;
        Relation = relation;
    }

    /// <summary>The relation in lower case, without the prefix "cql.".</summary>
    public string Relation { get; }

    /// <summary>Whether the characters <c>*</c>, <c>?</c>, <c>^</c> and <c>\</c> have their meaning in CQL.</summary>
    private bool IsMasked => !modifiers.Contains("unmasked");

    /// <exception cref="SruException">A modifier of the relation is not supported.</exception>
    public static CqlTerm Read(CqlNode.Clause clause)
    {
        var modifiers = clause.Modifiers.Select(modifier => modifier.Name.Replace("cql.", "")).ToList();
        if (modifiers.Find(name => !SupportedModifiers.Contains(name)) is { } unsupported)
        {
            throw new SruException(SruCode.UnsupportedRelationModifier, "Unsupported relation modifier", unsupported);
        }

        var relation = clause.Relation.ToLowerInvariant().Replace("cql.", "");
        return new CqlTerm(clause.Term, relation, modifiers);
    }

    /// <param name="element">The element to search, or null for any.</param>
    /// <exception cref="SruException">The term or the relation does not suit the element.</exception>
    public Query ToQuery(Element? element)
    {
        if (term == "*")
        {
            return QueryLeaves.Present(element);
        }

        if (element is { IsDate: true })
        {
            return ParseComparison(text => QueryLeaves.Date(element, text, index: 0));
        }

        if (element == Element.Extent && Relation is "<" or "<=" or ">" or ">=" or "within")
        {
            return ParseComparison(text => RunningTimeParser.Parse(Element.Extent, text, index: 0));
        }

        return ToTextQuery(element);
    }

    /// <summary>Removes the backslashes. An escaped sign becomes a space, as it is only punctuation.</summary>
    private static string Unescape(string text) =>
        EscapePattern().Replace(text, escape => char.IsLetterOrDigit(escape.Value[1]) ? escape.Value[1..] : " ");

    [GeneratedRegex(@"\\.", RegexOptions.Singleline)]
    private static partial Regex EscapePattern();

    /// <param name="parse">Reads a date or a running time. It gives null for a text that is none.</param>
    private Query ParseComparison(Func<string, Query?> parse)
    {
        const string InvalidFormat = "Term in invalid format for index or relation";
        var text = ToComparisonSyntax();
        try
        {
            return parse(text) ?? throw new SruException(SruCode.TermInInvalidFormat, InvalidFormat, term);
        }
        catch (QueryException exception)
        {
            var message = $"{InvalidFormat}: {exception.Reason}";
            throw new SruException(SruCode.TermInInvalidFormat, message, term);
        }
    }

    /// <summary>Writes the relation and the term as a comparison is written in Opac's text queries.</summary>
    private string ToComparisonSyntax()
    {
        var text = CleanText.Of(term);
        if (Relation == "within")
        {
            if (text.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [var from, var to])
            {
                throw new SruException(SruCode.TermInInvalidFormat, "Expected two dates, or two running times.", term);
            }

            return $"{from}..{to}";
        }

        return Relation switch
        {
            "<" or "<=" or ">" or ">=" => Relation + text,
            "=" or "==" or "exact" or "scr" or "adj" or "all" or "any" => text,
            _ => throw new SruException(
                SruCode.UnsupportedCombinationOfRelationAndIndex,
                UnsupportedCombination,
                Relation
            ),
        };
    }

    private Query ToTextQuery(Element? element) =>
        Relation switch
        {
            "=" or "scr" or "adj" when !modifiers.Contains("string") => QueryLeaves.Phrase(element, RequireWords()),
            "all" => Query.AllOf(SplitIntoPhrases(element)),
            "any" => Query.AnyOf(SplitIntoPhrases(element)),
            "==" or "exact" or "=" when element is not null => ToWholeValueQuery(element),
            _ => throw RefuseRelation(),
        };

    /// <summary>Searches for a whole value, which is possible only for a heading or an identifier.</summary>
    private Query ToWholeValueQuery(Element element)
    {
        if (HeadingKind.ForElement(element) is not null)
        {
            var words = RequireWords();
            if (words.TrueForAll(word => word.Kind == WordKind.Exact))
            {
                var text = CleanText.Of(string.Join(' ', WordRuns.Join(words).Select(run => run.Text)));
                return QueryLeaves.Whole(element, text, index: 0);
            }
        }

        if (element == Element.Identifier)
        {
            return QueryLeaves.Phrase(element, RequireWords());
        }

        throw RefuseRelation();
    }

    private SruException RefuseRelation()
    {
        var suitsNoIndex = Relation == "encloses" || Relation.Contains('.');
        var code = suitsNoIndex ? SruCode.UnsupportedRelation : SruCode.UnsupportedCombinationOfRelationAndIndex;
        return new SruException(code, UnsupportedCombination, Relation);
    }

    /// <summary>Splits the term at its spaces. As in a text query, words with no space between are a phrase.</summary>
    private List<Query> SplitIntoPhrases(Element? element)
    {
        var phrases = new List<Query>();
        foreach (var chunk in term.Split(' '))
        {
            var words = SplitIntoWords(chunk);
            if (words.Count > 0)
            {
                phrases.Add(QueryLeaves.Phrase(element, words));
            }
        }

        return phrases.Count > 0 ? phrases : [QueryLeaves.Phrase(element, RequireWords())];
    }

    /// <summary>Returns the words of the whole term, and refuses a term that has none.</summary>
    private List<SearchWord> RequireWords()
    {
        var words = SplitIntoWords(term);
        if (words.Count == 0)
        {
            throw new SruException(SruCode.EmptyTermUnsupported, "Empty term unsupported", term);
        }

        return words;
    }

    private List<SearchWord> SplitIntoWords(string written)
    {
        var kind = modifiers.Contains("stem") ? WordKind.Stem : WordKind.Exact;
        if (!IsMasked)
        {
            return WordRuns.Split(written, kind);
        }

        var text = Unescape(written).TrimEnd();
        if (text.Contains('^'))
        {
            throw new SruException(
                SruCode.AnchoringCharacterNotSupported,
                "Anchoring character not supported",
                written
            );
        }

        // A closing star makes a prefix of the last word, even with punctuation between them.
        var hasLoneStar = text.EndsWith(" *", StringComparison.Ordinal);
        if (hasLoneStar || MaskedWords.HasMask(text.TrimEnd('*')))
        {
            return SplitIntoPatterns(text, kind, written);
        }

        var words = WordRuns.Split(text, kind);
        if (text.EndsWith('*') && words.Count > 0)
        {
            words[^1] = words[^1] with { Kind = WordKind.Prefix };
        }

        return words;
    }

    /// <param name="written">The text as the client wrote it, for the diagnostic.</param>
    private static List<SearchWord> SplitIntoPatterns(string text, WordKind kind, string written)
    {
        if (kind == WordKind.Stem)
        {
            const string StemRule = "With /stem, the only masking character is a * at the end of a term.";
            throw new SruException(SruCode.MaskingCharacterNotSupported, StemRule, written);
        }

        const string PositionRule = "A masking character has to be part of a word, in a script that has spaces.";
        return MaskedWords.TrySplit(text)
            ?? throw new SruException(SruCode.MaskingCharacterInUnsupportedPosition, PositionRule, written);
    }
}
