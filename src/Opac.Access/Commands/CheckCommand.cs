using System.CommandLine;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

namespace Opac.Access.Commands;

internal sealed class CheckCommand : OpacCommand
{
    private const int RecordsShown = 3;

    private readonly Argument<string?> target = new("TARGET") { Description = "An archive to search", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string?> query = new("--query") { Description = "What to search TARGET for; every record when absent", HelpName = "Q" };

    public CheckCommand()
        : base("check", "Validate the configuration; with TARGET, search it and show the mapping's work")
    {
        Add(target);
        Add(query);
    }

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var output = run.Terminal.Output;
        if (run.Arguments.GetValue(target) is not { } id)
        {
            return run.Arguments.GetValue(query) is null ? CheckAll(installation, run) : throw new OpacException("--query needs a TARGET to search.");
        }

        var archive = installation.Search.GetArchive(id, Caller.Administrator);
        var request = new SearchRequest(installation.Search.ParseQuery(run.Arguments.GetValue(query) ?? "*"), Caller.Administrator) { Targets = [id], Limit = RecordsShown, Explains = true };
        await installation.Sources.PrepareAsync([archive], run.Cancellation);
        var result = await installation.Search.SearchAsync(request, run.Cancellation);
        output.WriteLine($"{archive.Definition.Id}: {result.Outcomes[0].StatusName}{(result.Total is { } total ? $", {Plural.Of(total, "hit")} for {request.Query}" : "")}");
        SearchCommand.Explain(result, output);
        foreach (var record in result.Records.Select(found => found.Record))
        {
            output.WriteLine($"\nRecord {CleanText.Excerpt(record.Identifier, 200)}");
            WriteMapping(record, archive.Definition.Mapping, output);
        }

        if (result.Outcomes[0].Status == TargetStatus.Skipped && run.Arguments.GetValue(query) is null)
        {
            output.WriteLine("Name a word that it has, with --query.");
        }

        return SearchCommand.Conclude(result.Outcomes, run.Terminal);
    }

    private static ExitStatus CheckAll(Installation installation, Invocation run)
    {
        run.Terminal.Output.WriteLine($"The configuration in {run.ConfigFolder} is valid, with {Plural.Of(installation.Archives.Count, "archive")}.");
        var languages = installation.Site.Settings.Languages;
        foreach (var tag in languages.Missing)
        {
            run.Terminal.LogWarning("The language '{Tag}' is listed, and has no file. Make one with: opac language add CODE", tag);
        }

        foreach (var texts in languages.All.Where(texts => texts.LanguageCode != Languages.English))
        {
            if (LanguageFiles.Templates.Except(texts.Translations.Keys).Count() is > 0 and var missing)
            {
                run.Terminal.LogWarning("The language '{Tag}' lacks {Texts}, which pages show in English.", texts.LanguageTag, Plural.Of(missing, "text"));
            }
        }

        if (installation.Site.Settings.HasUnusableMail)
        {
            run.Terminal.LogWarning("No mail is sent until <mail> has a host, from and siteUrl.");
        }

        var status = ExitStatus.Done;
        foreach (var archive in installation.Archives)
        {
            run.Terminal.Output.WriteLine($"  {archive.Definition.Id} ({archive.Definition.Type}, {archive.Definition.Language}): {archive.Definition.Name.In(Languages.English)}");
            if (installation.Sources.FindSourceFile(archive) is { } source && !File.Exists(source.Path))
            {
                run.Terminal.LogWarning("{Id}: its source file {Path} does not exist.", archive.Definition.Id, source.Path);
                status = ExitStatus.DoneInPart;
            }

            if (archive.Target is LocalCatalogue { Files: var files } && files.IsLost())
            {
                run.Terminal.LogWarning("{Id}: {Cause}", archive.Definition.Id, files.ExplainFailure(files.CreateLossFailure()).Message);
                status = ExitStatus.DoneInPart;
            }
            else if (archive.Target is LocalCatalogue { Settings.SourcePath: null } catalogue && !catalogue.Files.ReadLog(log => log.HasRecords))
            {
                run.Terminal.Output.WriteLine($"    It has no records yet. Add them with: opac import {archive.Definition.Id} FILE");
            }
        }

        return status;
    }

    // A catalogue keeps no raw values, so only the sources' names can be shown for it.
    private static void WriteMapping(Record record, IReadOnlyList<FieldRule> mapping, TextWriter output)
    {
        foreach (var (rule, raw, mapped) in record.MappingSteps?.Where(step => step.RawValues.Count > 0 || mapping.Contains(step.Rule)) ?? [])
        {
            output.WriteLine($"  {rule.To}  <- {SourceOf(rule)}");
            output.WriteLine($"      raw:    {string.Join(", ", raw.Select(text => $"'{CleanText.Excerpt(text, 100)}'").DefaultIfEmpty("[nothing]"))}");
            output.WriteLine($"      mapped: {string.Join(" | ", Shown(mapped))}");
        }

        foreach (var element in record.MappingSteps is null ? record.Fields.Select(field => field.Element).Union(mapping.Select(rule => rule.To)) : [])
        {
            var sources = mapping.Where(rule => rule.To == element).Select(SourceOf).ToList();
            output.WriteLine($"  {element}{(sources.Count == 0 ? "" : $"  <- {string.Join(", ", sources)}")}");
            output.WriteLine(string.Join('\n', Shown(record.Fields.Where(field => field.Element == element)).Select(value => "      " + value)));
        }
    }

    private static string SourceOf(FieldRule rule) => rule.From.Length == 0 ? "a fixed value" : string.Join(" + ", rule.From) + (rule.Attribute is null ? "" : $" @{rule.Attribute}");

    private static IEnumerable<string> Shown(IEnumerable<Field> fields) => fields.Select(field => CleanText.Excerpt(field.Text, 100)
        + (field.Role is null ? "" : $"  [role: {CleanText.Excerpt(field.Role)}]") + (field.Element.IsDate && field.Date is null ? "  [not read as a date]" : ""))
            .DefaultIfEmpty("[no value]");
}
