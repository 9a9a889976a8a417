using System.Globalization;
using System.Text;
using System.Text.Json;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads the built-in translations, and those in a configuration's Languages folder, which add to them or correct them.</summary>
internal static class LanguageFiles
{
    public const string Folder = "Languages";

    private static readonly Dictionary<string, Dictionary<string, string>> BuiltIn = typeof(LanguageFiles).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith("languages/", StringComparison.Ordinal)).Order(StringComparer.Ordinal).ToDictionary(name => Path.GetFileNameWithoutExtension(name), name =>
        {
            using var file = typeof(LanguageFiles).Assembly.GetManifestResourceStream(name)!;
            return JsonSerializer.Deserialize<Dictionary<string, string>>(file)!;
        });

    /// <summary>Every English text that can be translated.</summary>
    public static IReadOnlyCollection<string> Templates => BuiltIn["de"].Keys;

    public static IEnumerable<string> In(string configFolder) =>
        Directory.Exists(Path.Combine(configFolder, Folder)) ? Directory.GetFiles(Path.Combine(configFolder, Folder), "*.json").Order(StringComparer.Ordinal) : [];

    /// <summary>Null for a tag that names no language.</summary>
    public static CultureInfo? CultureOf(string tag)
    {
        try
        {
            return CultureInfo.GetCultureInfo(tag, predefinedOnly: true) is { Name: not "" } culture ? culture : null;
        }
        catch (CultureNotFoundException)
        {
            return null;
        }
    }

    /// <summary>English comes first.</summary>
    public static List<Localizer> Load(string configFolder, List<ConfigurationError> errors)
    {
        var all = new OrderedDictionary<string, Dictionary<string, string>>(BuiltIn.Prepend(new("en", [])));
        foreach (var path in In(configFolder))
        {
            if (CultureOf(Path.GetFileNameWithoutExtension(path)) is not { } culture)
            {
                errors.Add(new ConfigurationError(path, 0, "its name is no language tag. Expected one such as it.json or pt-BR.json."));
                continue;
            }

            var inherited = all.GetValueOrDefault(culture.Name) ?? BuiltIn.GetValueOrDefault(culture.TwoLetterISOLanguageName) ?? [];
            all[culture.Name] = Read(path, errors).Where(entry => entry.Value != "").Concat(inherited).DistinctBy(entry => entry.Key).ToDictionary();
        }

        return [.. all.Select(language => new Localizer(CultureInfo.GetCultureInfo(language.Key), language.Value))];
    }

    /// <summary>Without the entries that have a fault.</summary>
    public static Dictionary<string, string> Read(string path, List<ConfigurationError> errors)
    {
        try
        {
            var text = new UTF8Encoding(false, throwOnInvalidBytes: true).GetString(File.ReadAllBytes(path)).TrimStart('\uFEFF');
            var entries = JsonSerializer.Deserialize<Dictionary<string, string?>>(text) ?? [];
            foreach (var (template, _) in entries.Where(entry => Templates.Contains(entry.Key) && !Fits(entry.Key, entry.Value ?? "")).ToList())
            {
                var line = text.AsSpan(0, Math.Max(0, text.IndexOf($"\"{template}\"", StringComparison.Ordinal))).Count('\n') + 1;
                errors.Add(new ConfigurationError(path, line, $"the translation of '{CleanText.Excerpt(template)}' has a brace that the English text lacks."));
                entries.Remove(template);
            }

            return entries.ToDictionary(entry => entry.Key, entry => CleanText.KeepingPositions(entry.Value ?? ""));
        }
        catch (Exception fault) when (fault is JsonException or DecoderFallbackException or IOException or UnauthorizedAccessException)
        {
            errors.Add(new ConfigurationError(path, (int)((fault as JsonException)?.LineNumber + 1 ?? 0), $"expected a JSON object of texts, in UTF-8. {fault.Message}"));
            return [];
        }
    }

    private static bool Fits(string template, string translation)
    {
        try
        {
            return translation.Split('|').All(form => CompositeFormat.Parse(form).MinimumArgumentCount <= CompositeFormat.Parse(template).MinimumArgumentCount);
        }
        catch (FormatException)
        {
            return false;
        }
    }
}
