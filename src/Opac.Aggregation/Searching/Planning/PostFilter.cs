using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// Decides whether a fetched record is a hit. An archive may search hidden parts of a record, which it does not send.
/// So the <see cref="Matcher"/> can prove that a record matches, but its "no" counts only where Opac sees all that
/// matters. Elsewhere the archive's own answers decide, or the verdict stays unknown. Not thread-safe.
/// </summary>
internal sealed class PostFilter(Planner planner, string language)
{
    private readonly Matcher matcher = new(language);
    private readonly Capabilities capabilities = planner.Capabilities;
    private bool hasHiddenParts;

    /// <summary>Whether the records are taken to hold all that the archive searches.</summary>
    public bool SeesWholeRecords =>
        capabilities.ReturnsWholeRecords == true || (!hasHiddenParts && IsReturned(Element.Description));

    /// <summary>
    /// Looks for proof that the archive searches more than it sends: a word that it found in a record, but that the
    /// record does not show. Such proof affects every later verdict.
    /// </summary>
    public void LookForHiddenParts(IEnumerable<CandidateRecord> candidates)
    {
        if (!hasHiddenParts)
        {
            hasHiddenParts = capabilities.ReturnsWholeRecords == false || candidates.Any(HidesConfirmedWord);
        }
    }

    public Verdict Decide(Query query, CandidateRecord candidate)
    {
        if (query is Query.Leaf leaf)
        {
            return DecideLeaf(leaf, candidate);
        }

        var verdict = VerdictLogic.Combine(query, part => Decide(part, candidate));
        if (verdict != Verdict.Unknown)
        {
            return verdict;
        }

        // The archive may have answered for the whole, as for an OR, without telling which of its parts match.
        var bound = planner.BoundOf(query);
        return bound.IsExact ? candidate.InferArchiveVerdict(bound.Query) : Verdict.Unknown;
    }

    /// <summary>Lists the leaves that keep the verdict on a query unknown.</summary>
    public IEnumerable<Query> FindUndecidedLeaves(Query query, CandidateRecord candidate)
    {
        if (Decide(query, candidate) != Verdict.Unknown)
        {
            return [];
        }

        return query switch
        {
            Query.And and => FindUndecidedLeaves(and.Parts, candidate),
            Query.Or or => FindUndecidedLeaves(or.Parts, candidate),
            Query.AndNot not => FindUndecidedLeaves([not.Wanted, not.Unwanted], candidate),
            _ => [query],
        };
    }

    private static bool EndsWithEllipsis(string text) =>
        text.EndsWith('…') || text.EndsWith("...", StringComparison.Ordinal);

    private IEnumerable<Query> FindUndecidedLeaves(IReadOnlyList<Query> parts, CandidateRecord candidate) =>
        parts.SelectMany(part => FindUndecidedLeaves(part, candidate));

    private Verdict DecideLeaf(Query.Leaf leaf, CandidateRecord candidate)
    {
        var record = candidate.Record;
        var bound = planner.BoundOf(leaf);
        var archiveVerdict = candidate.InferArchiveVerdict(bound.Query);
        if (matcher.Matches(leaf, record) || (bound.IsExact && archiveVerdict == Verdict.Yes))
        {
            return Verdict.Yes;
        }

        // What the record shows does not match. The rest decides whether a hidden part still could.
        if (archiveVerdict == Verdict.No || capabilities.ReturnsWholeRecords == true)
        {
            return Verdict.No;
        }

        var seesEnough = leaf.Element is { } element
            ? SeesEnoughOfElement(element, leaf, record)
            : SeesEnoughOfRecord(leaf, record, archiveVerdict);
        return seesEnough ? Verdict.No : Verdict.Unknown;
    }

    /// <summary>Tells whether what was sent of an element is enough to rule out a leaf that names it.</summary>
    private bool SeesEnoughOfElement(Element element, Query.Leaf leaf, Record record)
    {
        if (!IsReturned(element))
        {
            return false;
        }

        // Words that the record does not show may stand in the part of a value that the archive has cut off.
        var isTruncated = record.FieldsIn(element).Any(field => EndsWithEllipsis(field.Text));
        return !isTruncated || ShowsWordsOf(leaf, record);
    }

    /// <summary>Tells whether what was sent of a record is enough to rule out a leaf that names no element.</summary>
    private bool SeesEnoughOfRecord(Query.Leaf leaf, Record record, Verdict archiveVerdict)
    {
        if (archiveVerdict != Verdict.Yes || hasHiddenParts)
        {
            return false;
        }

        // With no sign of hidden parts, an archive that sends descriptions is assumed to send whole records.
        return IsReturned(Element.Description) || ShowsWordsOf(leaf, record);
    }

    private bool IsReturned(Element element) =>
        capabilities.ReturnedElements is null
        || capabilities.ReturnedElements.Any(returned => returned.BaseName == element.BaseName);

    private bool HidesConfirmedWord(CandidateRecord candidate) =>
        candidate.ConfirmedClauses.Any(clause => !ShowsWhyFound(clause, candidate.Record));

    /// <summary>Tells whether a record shows words for which the archive may have found it by a query.</summary>
    private bool ShowsWhyFound(Query sentQuery, Record record) =>
        sentQuery switch
        {
            Query.And and => and.Parts.All(part => ShowsWhyFound(part, record)),
            Query.Or or => or.Parts.Any(part => ShowsWhyFound(part, record)),
            Query.AndNot not => ShowsWhyFound(not.Wanted, record),
            Query.Leaf leaf => ShowsWordsOf(leaf, record),
            _ => true,
        };

    /// <summary>Tells whether each word of a leaf stands somewhere in the record, in any element or order.</summary>
    private bool ShowsWordsOf(Query.Leaf leaf, Record record) =>
        leaf is not Query.Textual textual || textual.Words.All(word => ShowsWord(word, record));

    private bool ShowsWord(SearchWord word, Record record)
    {
        if (matcher.Matches(new Query.Phrase(element: null, [word]), record))
        {
            return true;
        }

        if (word.Kind == WordKind.Pattern)
        {
            return false;
        }

        // Unspaced text is sent as one word, and the archive may have found its letters anywhere.
        if (WordRules.Split(word.Text) is { Count: > 1 } letters)
        {
            return letters.TrueForAll(letter => ShowsWord(new SearchWord(letter), record));
        }

        if (word.Kind is WordKind.Prefix or WordKind.Stem)
        {
            return false;
        }

        // A word inside another word counts too. The archive found it by matching loosely, not in a hidden part.
        var plainWord = WordRules.JoinPlainForms(word.Text);
        return record.Fields.Any(field =>
            WordRules.JoinPlainForms(field.Text).Contains(plainWord, StringComparison.Ordinal)
        );
    }
}
