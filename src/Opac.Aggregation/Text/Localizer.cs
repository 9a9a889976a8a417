using System.Globalization;
using SmartFormat.Utilities;

namespace Opac.Aggregation.Text;

/// <summary>The interface in one language. What its file lacks is English. Thread-safe.</summary>
internal sealed class Localizer
{
    private readonly IReadOnlyDictionary<string, string> translations;
    private readonly PluralRules.PluralRuleDelegate pluralRule;

    public Localizer(CultureInfo culture, IReadOnlyDictionary<string, string> translations)
    {
        (Culture, this.translations) = (culture, translations);
        Code = Languages.Code(culture.TwoLetterISOLanguageName) ?? Languages.English;
        pluralRule = PluralRules.IsoLangToDelegate.GetValueOrDefault(culture.TwoLetterISOLanguageName) ?? PluralRules.GetPluralRule("en");
    }

    public static Localizer English { get; } = new(CultureInfo.GetCultureInfo("en"), new Dictionary<string, string>());

    public CultureInfo Culture { get; }

    /// <summary>As in <c>de</c> or <c>pt-BR</c>.</summary>
    public string Tag => Culture.Name;

    /// <summary>ISO 639-2.</summary>
    public string Code { get; }

    public IReadOnlyDictionary<string, string> Translations => translations;

    public string this[LocalizableText wording] => this[wording.Template, wording.Values];

    /// <inheritdoc cref="LocalizableText"/>
    public string this[string template, params object?[] values]
    {
        get
        {
            var isTranslated = translations.TryGetValue(template, out var text);
            text ??= template;
            if (values.Length == 0)
            {
                return text;
            }

            if (template.Contains('|') && text.Split('|') is { Length: > 1 } forms)
            {
                var rule = isTranslated ? pluralRule : English.pluralRule;
                text = forms[rule(Convert.ToDecimal(values[0], Culture), forms.Length) is >= 0 and var form && form < forms.Length ? form : ^1];
            }

            return string.Format(Culture, text, Array.ConvertAll(values, value => value switch
            {
                LocalizableText inner => this[inner],
                int or long => Number(Convert.ToInt64(value, Culture)),
                _ => value,
            }));
        }
    }

    public string Number(long number) => number.ToString("N0", Culture);
}
