using System.Globalization;
using System.Text;
using System.Text.Json;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>
/// Reads the built-in translations, and those in a configuration's Languages folder, which add to them or correct them.
/// </summary>
internal static class LanguageFiles
{
    public const string Folder = "Languages";

    private static readonly Dictionary<string, Dictionary<string, string>> BuiltInByTag = ReadBuiltIn();

    /// <summary>Every English text that can be translated.</summary>
    public static IReadOnlyCollection<string> Templates => BuiltInByTag["de"].Keys;

    public static IEnumerable<string> ListFiles(string configFolder)
    {
        var folder = Path.Combine(configFolder, Folder);
        return Directory.Exists(folder) ? Directory.GetFiles(folder, "*.json").Order(StringComparer.Ordinal) : [];
    }

    /// <returns>The culture, or null if the tag names no language.</returns>
    public static CultureInfo? FindCulture(string tag)
    {
        try
        {
            var culture = CultureInfo.GetCultureInfo(tag, predefinedOnly: true);
            return culture.Name == "" ? null : culture;
        }
        catch (CultureNotFoundException)
        {
            return null;
        }
    }

    /// <returns>A localizer for each language, with English first.</returns>
    public static List<Localizer> Load(string configFolder, List<ConfigurationError> errors)
    {
        var translationsByTag = new OrderedDictionary<string, Dictionary<string, string>>(BuiltInByTag);
        translationsByTag.Insert(0, "en", []);
        foreach (var path in ListFiles(configFolder))
        {
            if (FindCulture(Path.GetFileNameWithoutExtension(path)) is not { } culture)
            {
                const string Message = "its name is no language tag. Expected one such as it.json or pt-BR.json.";
                errors.Add(new ConfigurationError(path, 0, Message));
                continue;
            }

            // What a file omits or leaves empty comes from its language so far, or from the built-in base language.
            var inherited = translationsByTag.GetValueOrDefault(culture.Name)
                ?? BuiltInByTag.GetValueOrDefault(culture.TwoLetterISOLanguageName)
                ?? [];
            var given = ReadFile(path, errors).Where(entry => entry.Value != "");
            translationsByTag[culture.Name] = given.UnionBy(inherited, entry => entry.Key).ToDictionary();
        }

        return [.. translationsByTag.Select(pair => new Localizer(CultureInfo.GetCultureInfo(pair.Key), pair.Value))];
    }

    private static Dictionary<string, Dictionary<string, string>> ReadBuiltIn()
    {
        var assembly = typeof(LanguageFiles).Assembly;
        var names = assembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith("languages/", StringComparison.Ordinal));
        var translationsByTag = new Dictionary<string, Dictionary<string, string>>();
        foreach (var name in names.Order(StringComparer.Ordinal))
        {
            using var resource = assembly.GetManifestResourceStream(name)!;
            var translations = JsonSerializer.Deserialize<Dictionary<string, string>>(resource)!;
            translationsByTag.Add(Path.GetFileNameWithoutExtension(name), translations);
        }

        return translationsByTag;
    }

    /// <returns>The file's translations, without those that have an error.</returns>
    private static Dictionary<string, string> ReadFile(string path, List<ConfigurationError> errors)
    {
        try
        {
            var strictUtf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);
            var json = strictUtf8.GetString(File.ReadAllBytes(path)).TrimStart('\uFEFF');
            return ParseTranslations(path, json, errors);
        }
        catch (Exception exception)
            when (exception is JsonException or DecoderFallbackException or IOException or UnauthorizedAccessException)
        {
            var line = exception is JsonException { LineNumber: { } lineIndex } ? (int)lineIndex + 1 : 0;
            var message = $"expected a JSON object of texts, in UTF-8. {exception.Message}";
            errors.Add(new ConfigurationError(path, line, message));
            return [];
        }
    }

    private static Dictionary<string, string> ParseTranslations(
        string path,
        string json,
        List<ConfigurationError> errors
    )
    {
        var translations = new Dictionary<string, string>();
        foreach (var (template, value) in JsonSerializer.Deserialize<Dictionary<string, string?>>(json) ?? [])
        {
            var translation = value ?? "";
            if (Templates.Contains(template) && !PlaceholdersFit(template, translation))
            {
                var message =
                    $"the translation of '{CleanText.Excerpt(template)}' has a brace that the English text lacks.";
                errors.Add(new ConfigurationError(path, FindLine(json, template), message));
            }
            else
            {
                translations.Add(template, CleanText.ReplaceHarmfulCharacters(translation));
            }
        }

        return translations;
    }

    /// <returns>The line on which a key stands, or 1 if it is written with escapes and cannot be found.</returns>
    private static int FindLine(string json, string key)
    {
        var position = Math.Max(0, json.IndexOf($"\"{key}\"", StringComparison.Ordinal));
        return json.AsSpan(0, position).Count('\n') + 1;
    }

    /// <summary>Whether each plural form of a translation can be formatted with the values of its template.</summary>
    private static bool PlaceholdersFit(string template, string translation)
    {
        try
        {
            var valueCount = CompositeFormat.Parse(template).MinimumArgumentCount;
            return translation.Split('|').All(form => CompositeFormat.Parse(form).MinimumArgumentCount <= valueCount);
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
