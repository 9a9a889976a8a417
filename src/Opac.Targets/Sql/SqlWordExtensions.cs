using Opac.Aggregation.Queries;
using Opac.Aggregation.Text;

namespace Opac.Targets.Sql;

/// <summary>Tells which columns can hold a searched word.</summary>
internal static class SqlWordExtensions
{
    // These stand in the words of an ISO date, such as "196X", "21T23" and "00Z".
    private const string DateCharacters = "0123456789TXZtxz";

    /// <summary>Tells whether a word may be one of a number or a date, all of which start with a digit.</summary>
    public static bool MayBeNumeric(this SearchWord word)
    {
        if (word.Kind != WordKind.Pattern)
        {
            return char.IsAsciiDigit(WordRules.GetForms(word.Text)[0][0]);
        }

        var pattern = Wildcards.Fold(word.Text)[0];
        var letters = string.Concat(Wildcards.LiteralsOf(pattern));
        return !char.IsLetter(pattern[0]) && letters.All(DateCharacters.Contains);
    }

    /// <summary>Tells whether everything that a word accepts has a letter which an ASCII text lacks.</summary>
    public static bool NeedsLetterBeyond(this SearchWord word, string asciiText, string language)
    {
        var pattern = new WordPattern(word, language);
        var forms = word.Kind == WordKind.Pattern ? pattern.TypedForms : pattern.Beginnings;
        return forms.All(form => form.Any(IsOtherLetter));

        bool IsOtherLetter(char letter) =>
            char.IsLetter(letter) && !asciiText.Contains(letter, StringComparison.OrdinalIgnoreCase);
    }
}
