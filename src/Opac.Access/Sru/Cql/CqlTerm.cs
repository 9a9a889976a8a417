using System.Text.RegularExpressions;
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

        return element is { IsDate: true } ? ToDateQuery(element) : ToTextQuery(element);
    }

    /// <summary>Removes the backslashes. An escaped sign becomes a space, as it is only punctuation.</summary>
    private static string Unescape(string text) =>
        EscapePattern().Replace(text, escape => char.IsLetterOrDigit(escape.Value[1]) ? escape.Value[1..] : " ");

    [GeneratedRegex(@"\\.", RegexOptions.Singleline)]
    private static partial Regex EscapePattern();

    private Query.Dated ToDateQuery(Element element)
    {
        var text = ToDateSyntax();
        try
        {
            return QueryLeaves.Date(element, text, index: 0);
        }
        catch (QueryException exception)
        {
            var message = $"Term in invalid format for index or relation: {exception.Reason}";
            throw new SruException(SruCode.TermInInvalidFormat, message, term);
        }
    }

    /// <summary>Writes the relation and the term as a date is written in Opac's text queries.</summary>
    private string ToDateSyntax()
    {
        var text = CleanText.Of(term);
        if (Relation == "within")
        {
            if (text.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [var from, var to])
            {
                throw new SruException(SruCode.TermInInvalidFormat, "Expected two dates.", term);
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
        var text = written;
        var isTruncated = false;
        if (IsMasked)
        {
            text = Unescape(written);
            var trimmed = text.TrimEnd();
            RequireSupportedMasking(trimmed, written);
            isTruncated = trimmed.EndsWith('*');
        }

        var kind = modifiers.Contains("stem") ? WordKind.Stem : WordKind.Exact;
        var words = WordRuns.Split(text, kind);
        if (isTruncated && words.Count > 0)
        {
            words[^1] = words[^1] with { Kind = WordKind.Prefix };
        }

        return words;
    }

    /// <summary>Refuses every masking or anchoring character but a <c>*</c> at the end of the last word.</summary>
    /// <param name="written">The text as the client wrote it, for the diagnostic.</param>
    private static void RequireSupportedMasking(string text, string written)
    {
        const string MaskingRule = "The only masking character is a * at the end of a term.";
        if (text.Contains('^'))
        {
            throw new SruException(
                SruCode.AnchoringCharacterNotSupported,
                "Anchoring character not supported",
                written
            );
        }

        if (text.Contains('?'))
        {
            throw new SruException(SruCode.MaskingCharacterNotSupported, MaskingRule, written);
        }

        if (text.TrimEnd('*').Contains('*') || text.EndsWith(" *", StringComparison.Ordinal))
        {
            throw new SruException(SruCode.MaskingCharacterInUnsupportedPosition, MaskingRule, written);
        }
    }
}
