using System.Globalization;
using SmartFormat.Utilities;

namespace Opac.Aggregation.Text;

/// <summary>
/// Translates the texts of the interface into one language. A text without a translation stays English. Thread-safe.
/// </summary>
internal sealed class Localizer
{
    private const char PluralSeparator = '|';

    private readonly PluralRules.PluralRuleDelegate pluralRule;

    public Localizer(CultureInfo culture, IReadOnlyDictionary<string, string> translations)
    {
        Culture = culture;
        Translations = translations;

        var language = culture.TwoLetterISOLanguageName;
        LanguageCode = Languages.FindCode(language) ?? Languages.English;
        pluralRule = PluralRules.IsoLangToDelegate.GetValueOrDefault(language) ?? PluralRules.GetPluralRule("en");
    }

    public static Localizer English { get; } = new(CultureInfo.GetCultureInfo("en"), new Dictionary<string, string>());

    public CultureInfo Culture { get; }

    /// <summary>The language's tag, such as <c>de</c> or <c>pt-BR</c>.</summary>
    public string LanguageTag => Culture.Name;

    /// <summary>The language's ISO 639-2 code, such as <c>ger</c>.</summary>
    public string LanguageCode { get; }

    /// <summary>The translated templates, by their English templates.</summary>
    public IReadOnlyDictionary<string, string> Translations { get; }

    public string this[LocalizableText text] => Translate(text.Template, text.Values);

    /// <summary>
    /// Translates an English template, as <see cref="LocalizableText"/> describes it, and fills it in.
    /// </summary>
    public string this[string template, params object?[] values] => Translate(template, values);

    /// <summary>Writes a number with this language's separator between thousands.</summary>
    public string FormatNumber(long number) => number.ToString("N0", Culture);

    private string Translate(string template, object?[] values)
    {
        var isTranslated = Translations.TryGetValue(template, out var text);
        text ??= template;
        if (values.Length == 0)
        {
            return text;
        }

        if (template.Contains(PluralSeparator) && text.Contains(PluralSeparator))
        {
            var rule = isTranslated ? pluralRule : English.pluralRule;
            var count = Convert.ToDecimal(values[0], Culture);
            text = ChoosePluralForm(text, rule, count);
        }

        return string.Format(Culture, text, Array.ConvertAll(values, LocalizeValue));
    }

    private static string ChoosePluralForm(string text, PluralRules.PluralRuleDelegate rule, decimal count)
    {
        var forms = text.Split(PluralSeparator);
        var index = rule(count, forms.Length);
        return index >= 0 && index < forms.Length ? forms[index] : forms[^1];
    }

    private object? LocalizeValue(object? value) =>
        value switch
        {
            LocalizableText text => this[text],
            int or long => FormatNumber(Convert.ToInt64(value, Culture)),
            _ => value,
        };
}
