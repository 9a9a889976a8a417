using System.Text;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Planning;

/// <summary>
/// One word of <see cref="WordKind.Forms"/> in a query, with the texts by which an archive can be asked for its forms.
/// Not thread-safe.
/// </summary>
/// <param name="leaf">The leaf that has the word.</param>
/// <param name="isExcluded">Whether the word speaks against a record, as it does after NOT.</param>
internal sealed class FormsWord(SearchWord word, Query.Textual leaf, bool isExcluded, string language)
{
    private const int MaxKnownCompounds = 12;

    private readonly WordPattern pattern = new(word, language);
    private readonly string lowerCaseText = word.Text.Normalize().ToLowerInvariant();

    public SearchWord Word => word;

    public Query.Textual Leaf => leaf;

    public bool IsExcluded => isExcluded;

    public bool HasCompounds => pattern.CompoundParts.Count > 0;

    /// <summary>The inflections other than the typed one, likeliest first, each in all of its spellings.</summary>
    public IReadOnlyList<string> Inflections => field ??= [.. OtherWholeForms.SelectMany(ListSpellings).Distinct()];

    /// <summary>The same inflections, each in only its likeliest spelling.</summary>
    public IEnumerable<string> DistinctInflections =>
        OtherWholeForms.Select(form => ListSpellings(form).First()).Distinct();

    /// <summary>The commonest compounds with the word that the site's catalogues have.</summary>
    public IReadOnlyList<string> KnownCompounds => field ??= ListKnownCompounds();

    /// <summary>The <see cref="Planning.OpenSpellings"/> of every inflection, starting with the typed one.</summary>
    public IReadOnlyList<string> OpenSpellings =>
        field ??= [.. pattern.WholeForms.Prepend(lowerCaseText).SelectMany(Planning.OpenSpellings.List).Distinct()];

    public bool AreAllOpenSpellingsListed => pattern.WholeForms.All(Planning.OpenSpellings.AreAllListed);

    private bool IsGerman => language == "ger";

    private IEnumerable<string> OtherWholeForms => OrderByCommonness(pattern.WholeForms.Except(pattern.TypedForms));

    /// <summary>Finds the words of a query that stand for all of their forms, from left to right.</summary>
    public static List<FormsWord> FindAll(Query query, string language)
    {
        return [.. Find(query, isExcluded: false)];

        IEnumerable<FormsWord> Find(Query part, bool isExcluded) =>
            part switch
            {
                Query.And and => and.Parts.SelectMany(inner => Find(inner, isExcluded)),
                Query.Or or => or.Parts.SelectMany(inner => Find(inner, isExcluded)),
                Query.AndNot not => Find(not.Wanted, isExcluded).Concat(Find(not.Unwanted, !isExcluded)),
                Query.Textual leaf => leaf
                    .Words.Where(word => word.Kind == WordKind.Forms)
                    .Select(word => new FormsWord(word, leaf, isExcluded, language)),
                _ => [],
            };
    }

    private IEnumerable<string> OrderByCommonness(IEnumerable<string> forms) =>
        forms.OrderByDescending(form => word.Lexicon.CountRecordsWith(form));

    private List<string> ListKnownCompounds()
    {
        var containing = pattern.CompoundRoots.SelectMany(word.Lexicon.FindWordsContaining).Except(pattern.WholeForms);
        var compounds = OrderByCommonness(containing).Where(pattern.IsCompound).Take(MaxKnownCompounds);
        return [.. compounds.SelectMany(ListSpellings).Distinct()];
    }

    /// <summary>A form has no accents, but some archives find "Flüchtlinge" only with them.</summary>
    private IEnumerable<string> ListSpellings(string form)
    {
        string[] guesses = [WriteTypedAccents(form), IsGerman ? Umlauts.ForDigraphs(form) : form];
        var accented = guesses.Where(guess => guess != form && WordRules.GetForms(guess).All(pattern.Accepts));
        var isPlainGerman = IsGerman && Ascii.IsValid(word.Text);
        return isPlainGerman ? [form, .. accented, Umlauts.ForPlural(form)] : [.. accented, form];
    }

    /// <summary>Spells as much of a form as it shares with the typed word in the way in which that was typed.</summary>
    private string WriteTypedAccents(string form)
    {
        for (var length = lowerCaseText.Length; length > 0; length--)
        {
            var typedStart = lowerCaseText[..length];
            var plainStart = WordRules.GetForms(typedStart)[0];
            if (form.Contains(plainStart, StringComparison.Ordinal))
            {
                return form.Replace(plainStart, typedStart);
            }
        }

        return form;
    }
}
