using System.CommandLine;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching;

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

        var archive = installation.Search.Named(id, Caller.Administrator);
        var request = new SearchRequest(installation.Search.Parse(run.Arguments.GetValue(query) ?? "*"), Caller.Administrator) { Targets = [id], Limit = RecordsShown };
        await installation.PrepareAsync([archive], run.Cancellation);
        var result = await installation.Search.SearchAsync(request, run.Cancellation);
        output.WriteLine($"{archive.Definition.Id}: {result.Targets[0].StatusName}{(result.Total is { } total ? $", {Plural.Of(total, "hit")} for {request.Query}" : "")}");
        foreach (var record in result.Records.Select(found => found.Record))
        {
            output.WriteLine($"\nRecord {CleanText.Excerpt(record.Identifier, 200)}");
            WriteMapping(record, archive.Definition.Mapping, output);
        }

        return SearchCommand.Conclude(result, run.Terminal);
    }

    private static ExitStatus CheckAll(Installation installation, Invocation run)
    {
        run.Terminal.Output.WriteLine($"The configuration in {run.ConfigFolder} is valid, with {Plural.Of(installation.Archives.Count, "archive")}.");
        var status = ExitStatus.Done;
        foreach (var archive in installation.Archives)
        {
            run.Terminal.Output.WriteLine($"  {archive.Definition.Id} ({archive.Definition.Type}, {archive.Definition.Language}): {archive.Definition.Name.In(Languages.English)}");
            if (installation.SourceOf(archive) is { } source && !File.Exists(source.Path))
            {
                run.Terminal.LogWarning("{Id}: its source file {Path} does not exist.", archive.Definition.Id, source.Path);
                status = ExitStatus.DoneInPart;
            }
        }

        return status;
    }

    private static void WriteMapping(Record record, IReadOnlyList<FieldRule> mapping, TextWriter output)
    {
        foreach (var element in record.Fields.Select(field => field.Element).Union(mapping.Select(rule => rule.To)))
        {
            var sources = mapping.Where(rule => rule.To == element).Select(rule => rule.From.Count == 0 ? "a fixed value" : string.Join(" + ", rule.From)).ToList();
            output.WriteLine($"  {element}{(sources.Count == 0 ? "" : $"  <- {string.Join(", ", sources)}")}");
            var values = record.Fields.Where(field => field.Element == element).Select(field => CleanText.Excerpt(field.Text, 100)
                + (field.Role is null ? "" : $"  [role: {CleanText.Excerpt(field.Role)}]") + (element.IsDate && field.Date is null ? "  [not read as a date]" : ""));
            output.WriteLine(string.Join('\n', values.DefaultIfEmpty("[no value]").Select(value => "      " + value)));
        }
    }
}
