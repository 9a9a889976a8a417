using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// Compiles queries into their <see cref="TermCondition"/>, and chooses the terms under which each is indexed. It is
/// not thread-safe.
/// </summary>
/// <param name="terms">The dictionary to which the queries' terms are added.</param>
/// <param name="language">The language of the records.</param>
internal sealed class TermConditionCompiler(ProfileTerms terms, string language)
{
    // These weigh the guess at how many records have a term.
    private const int FewValuesWeight = 1000;
    private const int LongTextWeight = 4;
    private const int FragmentWeight = 8;
    private const int MaxTellingLength = 12;

    private readonly List<int> condition = [];

    public CompiledQuery Compile(Query query)
    {
        condition.Clear();
        var triggers = Append(query);
        return new CompiledQuery([.. condition], double.IsInfinity(triggers.Cost) ? null : triggers.Terms);
    }

    /// <summary>Appends what all of a query's hits have. A query that needs no term gets an empty All.</summary>
    private Triggers Append(Query query) =>
        query switch
        {
            Query.And and => AppendNode(TermCondition.All, and.Parts, Append),
            Query.Or or => AppendNode(TermCondition.Any, or.Parts, Append),
            Query.AndNot not => Append(not.Wanted),
            Query.Like like => Append(like.Widened),
            Query.Whole whole => AppendWholeValue(whole),
            Query.Textual text => AppendNode(TermCondition.All, text.Words, word => AppendWord(word, text.Element)),
            _ => AppendNode<Query>(TermCondition.All, [], Append),
        };

    private Triggers AppendWholeValue(Query.Whole whole)
    {
        // The last word of a shortened value may be incomplete, so it is not required.
        var isShortened = whole.Text.EndsWith('…');
        var plainWords = WordRules.JoinPlainForms(whole.Text).Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var forms = plainWords.SkipLast(isShortened ? 1 : 0);
        return AppendNode(TermCondition.All, forms, form => AppendTerm(whole.Element, form, TermKind.Word));
    }

    private Triggers AppendWord(SearchWord word, Element? element) =>
        AppendNode(TermCondition.Any, ListTerms(word), term => AppendTerm(element, term.Form, term.Kind));

    /// <summary>Lists terms of which every record that has the word has at least one.</summary>
    private List<Term> ListTerms(SearchWord word) =>
        word.Kind switch
        {
            WordKind.Exact => ToTerms(WordRules.GetForms(word.Text), TermKind.Word),
            WordKind.Prefix => ToTerms(WordRules.GetForms(word.Text), TermKind.Prefix),
            WordKind.Stem => ToTerms(new WordPattern(word, language).Beginnings, TermKind.Prefix),
            WordKind.Forms => ListTermsOfForms(new WordPattern(word, language)),
            _ => [.. Wildcards.Fold(word.Text).Select(ChooseTermOfPattern)],
        };

    private static List<Term> ListTermsOfForms(WordPattern pattern) =>
        [
            .. ToTerms(pattern.WholeForms, TermKind.WordOrClosedSpelling),
            .. ToTerms(pattern.CompoundRoots, TermKind.Infix),
        ];

    private static Term ChooseTermOfPattern(string pattern)
    {
        var literal = Wildcards.LongestLiteralOf(pattern);
        return new Term(literal, literal == Wildcards.BeginningOf(pattern) ? TermKind.Prefix : TermKind.Infix);
    }

    private static List<Term> ToTerms(IEnumerable<string> forms, TermKind kind) =>
        [.. forms.Select(form => new Term(form, kind))];

    private Triggers AppendNode<TOperand>(
        int nodeOperator,
        IEnumerable<TOperand> operands,
        Func<TOperand, Triggers> appendOperand
    )
    {
        if (operands is IReadOnlyList<TOperand> { Count: 1 } single)
        {
            return appendOperand(single[0]);
        }

        // The operands' length is filled in after they have been appended.
        var start = condition.Count;
        condition.AddRange([nodeOperator, 0]);
        var operandTriggers = new List<Triggers>();
        foreach (var operand in operands)
        {
            operandTriggers.Add(appendOperand(operand));
        }

        condition[start + 1] = condition.Count - start - TermCondition.HeaderLength;
        return nodeOperator == TermCondition.Any ? Unite(operandTriggers) : ChooseCheapest(operandTriggers);
    }

    // A hit of Any may satisfy any operand, so the triggers of all are needed.
    private static Triggers Unite(List<Triggers> operands) =>
        new([.. operands.SelectMany(operand => operand.Terms)], operands.Sum(operand => operand.Cost));

    // A hit of All satisfies every operand, so the triggers of the rarest are enough.
    private static Triggers ChooseCheapest(List<Triggers> operands) =>
        operands.Count == 0 ? new Triggers([], double.PositiveInfinity) : operands.MinBy(operand => operand.Cost);

    private Triggers AppendTerm(Element? element, string form, TermKind kind)
    {
        var elementName = element?.BaseName ?? ProfileTerms.AnyElement;
        var term = terms.GetOrAdd(elementName, form, kind);
        condition.Add(term);
        return new Triggers([term], EstimateCost(elementName, form, kind));
    }

    // Long words are the rare ones, except in elements that have few distinct values at all.
    private static double EstimateCost(string elementName, string form, TermKind kind)
    {
        var elementWeight = elementName switch
        {
            "language" or "type" or "format" or "publisher" or "rights" => FewValuesWeight,
            ProfileTerms.AnyElement or "description" => LongTextWeight,
            _ => 1,
        };
        var weight = kind is TermKind.Prefix or TermKind.Infix ? elementWeight * FragmentWeight : elementWeight;
        return weight / Math.Pow(2, Math.Min(form.Length, MaxTellingLength));
    }

    /// <param name="Condition">The query's <see cref="TermCondition"/>.</param>
    /// <param name="TriggerTerms">Terms of which each hit has at least one, or null if there are no such terms.</param>
    public readonly record struct CompiledQuery(int[] Condition, List<int>? TriggerTerms);

    private readonly record struct Term(string Form, TermKind Kind);

    /// <summary>Terms of which each hit has at least one.</summary>
    /// <param name="Cost">A guess at the share of records that have one. It is infinite if a hit needs no term.</param>
    private readonly record struct Triggers(List<int> Terms, double Cost);
}
