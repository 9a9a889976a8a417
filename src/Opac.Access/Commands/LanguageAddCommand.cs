using System.CommandLine;
using System.Text.Json;
using Opac.Access.Export;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

/// <summary><c>opac language add</c> writes a file with every text of the pages, for a translator to fill in.</summary>
internal sealed class LanguageAddCommand : OpacCommand
{
    private static readonly JsonSerializerOptions ReadableJson = ResultJson.Configure(
        new JsonSerializerOptions { WriteIndented = true }
    );

    private readonly Argument<string> codeArgument = new("CODE")
    {
        Description = "A language tag, such as it or pt-BR",
    };

    public LanguageAddCommand()
        : base("add", "Write a language file to translate, or add new texts to one")
    {
        Add(codeArgument);
    }

    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var tag = NormaliseTag(invocation.Arguments.GetRequiredValue(codeArgument));
        var entries = CreateEntries(tag, invocation.ConfigFolder);

        var folder = Directory.CreateDirectory(Path.Combine(invocation.ConfigFolder, LanguageFiles.Folder));
        var path = Path.Combine(folder.FullName, tag + ".json");
        AtomicFile.Write(path, JsonSerializer.SerializeToUtf8Bytes(entries, ReadableJson));

        var untranslated = Plural.Of(entries.Count(entry => entry.Value == ""), "text");
        invocation.Terminal.Output.WriteLine(
            $"Wrote {path}, with {untranslated} to translate. An empty one is shown in English."
        );
        return Task.FromResult(ExitStatus.Done);
    }

    private static string NormaliseTag(string typed)
    {
        if (LanguageFiles.FindCulture(typed) is not { } culture)
        {
            throw new OpacException(
                $"'{CleanText.Excerpt(typed)}' is no language tag. Expected one such as it or pt-BR."
            );
        }

        return culture.Name;
    }

    /// <summary>
    /// Pairs each template with its translation so far, or else with an empty text. Translations of templates that
    /// Opac does not have are kept.
    /// </summary>
    private static Dictionary<string, string> CreateEntries(string tag, string configFolder)
    {
        var localizers = LoadedConfiguration.ReadContent(configFolder).Site.Languages.All;
        var translations = localizers.FirstOrDefault(localizer => localizer.LanguageTag == tag)?.Translations;
        var templates = LanguageFiles.Templates.Union(translations?.Keys ?? []);
        return templates.ToDictionary(
            template => template,
            template => translations?.GetValueOrDefault(template) ?? ""
        );
    }
}
