using System.CommandLine;
using System.Text.Json;
using Opac.Access.Export;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

internal sealed class LanguageAddCommand : OpacCommand
{
    private static readonly JsonSerializerOptions Readable = ResultJson.Configure(new JsonSerializerOptions { WriteIndented = true });

    private readonly Argument<string> code = new("CODE") { Description = "A language tag, such as it or pt-BR" };

    public LanguageAddCommand()
        : base("add", "Write a language file to translate, or add new texts to one") => Add(code);

    public override Task<ExitStatus> RunAsync(Invocation run)
    {
        var tag = run.Arguments.GetRequiredValue(code);
        var culture = LanguageFiles.FindCulture(tag) ?? throw new OpacException($"'{CleanText.Excerpt(tag)}' is no language tag. Expected one such as it or pt-BR.");
        var known = LoadedConfiguration.ReadContent(run.ConfigFolder).Site.Languages.All.FirstOrDefault(texts => texts.LanguageTag == culture.Name)?.Translations;
        var entries = LanguageFiles.Templates.Union(known?.Keys ?? []).ToDictionary(template => template, template => known?.GetValueOrDefault(template) ?? "");
        var path = Path.Combine(Directory.CreateDirectory(Path.Combine(run.ConfigFolder, LanguageFiles.Folder)).FullName, culture.Name + ".json");
        AtomicFile.Write(path, JsonSerializer.SerializeToUtf8Bytes(entries, Readable));
        run.Terminal.Output.WriteLine($"Wrote {path}, with {Plural.Of(entries.Count(entry => entry.Value == ""), "text")} to translate. An empty one is shown in English.");
        return Task.FromResult(ExitStatus.Done);
    }
}
