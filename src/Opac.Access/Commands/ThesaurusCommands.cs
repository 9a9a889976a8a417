using System.CommandLine;
using Opac.Access.Export;
using Opac.Aggregation;
using Opac.Aggregation.Accounts;
using Opac.Aggregation.Monitoring;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;
using Opac.Import.Vocabularies;

namespace Opac.Access.Commands;

internal sealed class ThesaurusImportCommand : OpacCommand
{
    private const int MessagesShown = 50;

    private readonly Argument<string> file = new("FILE") { Description = "SKOS as Turtle or RDF/XML, or a table with a column for each language" };
    private readonly Option<string?> name = new("--name") { Description = "The vocabulary to make or update; by default that of its concept scheme or file name", HelpName = "NAME" };
    private readonly Option<string> category = new("--category") { Description = "Of the concepts that name none", DefaultValueFactory = _ => "keyword" };

    public ThesaurusImportCommand()
        : base("import", "Add a vocabulary, or update it")
    {
        Add(file);
        Add(name);
        Add(category.AcceptOnlyFromAmong([.. Categories.Names]));
    }

    public override Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var source = new VocabularyFile(run.Arguments.GetRequiredValue(file))
        {
            Name = run.Arguments.GetValue(name),
            Category = Categories.Find(run.Arguments.GetRequiredValue(category)) ?? default,
        };
        var report = installation.VocabularyImport.Run(source, run.Cancellation);
        installation.Store.Actions.Add(Caller.Administrator, ActionKind.VocabularyImported, report.Name);

        report.Warnings.Take(MessagesShown).Select(text => "warning: " + text).Concat(report.Refusals.Take(MessagesShown)).ToList()
            .ForEach(message => run.Terminal.Error.WriteLine($"{source.Path}: {message}"));
        run.Terminal.Output.WriteLine($"Imported {Plural.Of(report.Added + report.Changed + report.Unchanged, "concept")} into the vocabulary '{report.Name}': "
            + $"{report.Added} added, {report.Changed} changed, {report.Unchanged} unchanged, {report.Deleted} deleted; {report.Retired} are retired.");
        run.Terminal.Output.WriteLine($"Languages: {string.Join(", ", report.Languages)}. {Plural.Of(report.Warnings.Count, "warning")}, {report.Refusals.Count} refused.");
        return Task.FromResult(report.Refusals.Count == 0 ? ExitStatus.Done : ExitStatus.DoneInPart);
    }
}

internal sealed class ThesaurusExportCommand : OpacCommand
{
    private readonly Argument<string> name = new("NAME") { Description = "A vocabulary" };
    private readonly Argument<string> file = new("FILE") { Description = "Its ending names the format: ttl, rdf, csv or xlsx" };

    public ThesaurusExportCommand()
        : base("export", "Write a vocabulary to a file")
    {
        Add(name);
        Add(file);
    }

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        installation.Sources.LoadVocabularies(run.Cancellation);
        var (path, reader) = (run.Arguments.GetRequiredValue(file), installation.Store.Thesaurus.Current);
        var count = await AtomicFile.WriteAsync(
            path, output => VocabularyExport.WriteAsync(reader, run.Arguments.GetRequiredValue(name), Path.GetExtension(path).TrimStart('.'), output, run.Cancellation));
        run.Terminal.Output.WriteLine($"Wrote {Plural.Of(count, "concept")} to {path}.");
        return ExitStatus.Done;
    }
}

internal sealed class ThesaurusListCommand() : OpacCommand("list", "List the vocabularies, with their numbers of concepts")
{
    public override Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        installation.Sources.LoadVocabularies(run.Cancellation);
        installation.Store.Thesaurus.Current.Vocabularies.ForEach(known => run.Terminal.Output.WriteLine($"{known.Vocabulary.Name}\t{known.Concepts}\t{known.Vocabulary.Title}"));
        return Task.FromResult(ExitStatus.Done);
    }
}

internal sealed class ThesaurusRemoveCommand : OpacCommand
{
    private readonly Argument<string> name = new("NAME") { Description = "A vocabulary" };

    public ThesaurusRemoveCommand()
        : base("remove", "Remove a vocabulary, with the edits that were made to it") => Add(name);

    public override Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var vocabulary = run.Arguments.GetRequiredValue(name);
        run.Terminal.Output.WriteLine($"Removed {Plural.Of(installation.ConceptEditor.Remove(vocabulary), "concept")}.");
        installation.Store.Actions.Add(Caller.Administrator, ActionKind.VocabularyRemoved, vocabulary);
        return Task.FromResult(ExitStatus.Done);
    }
}

internal sealed class ThesaurusCollectCommand : OpacCommand
{
    private readonly Argument<string> target = new("TARGET") { Description = "A catalogue's id" };
    private readonly Option<int> least = new("--min") { Description = "How many records have to have a subject", HelpName = "N", DefaultValueFactory = _ => 1 };

    public ThesaurusCollectCommand()
        : base("collect", "Make candidates of a catalogue's subjects that match no concept")
    {
        Add(target);
        Add(least);
    }

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var archive = installation.Search.Named(run.Arguments.GetRequiredValue(target), Caller.Administrator);
        await installation.Sources.PrepareAsync([archive], run.Cancellation);
        var collected = await new CandidateCollector(installation.Store.Thesaurus).CollectAsync(archive, run.Arguments.GetValue(least), run.Cancellation);
        installation.Store.Actions.Add(Caller.Administrator, ActionKind.CandidatesCollected, archive.Definition.Id);
        run.Terminal.Output.WriteLine($"{Plural.Of(collected.New, "new candidate")}, and {collected.Recounted} counted again. {Plural.Of(collected.Known, "subject")} had a concept.");
        return ExitStatus.Done;
    }
}

internal sealed class ThesaurusSyncCommand() : OpacCommand("sync", "Send candidates to the network's centre, and take over its decisions")
{
    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var centre = installation.Search.Site.Thesaurus.Centre ?? throw new OpacException("Metasearch.xml names no <centre> in its <thesaurus>.");
        var (sent, changed) = await new CentreClient(centre, installation.Search, installation.Store.Thesaurus).ExchangeAsync(run.Cancellation);
        run.Terminal.Output.WriteLine($"Sent {Plural.Of(sent, "candidate")}, and took over {Plural.Of(changed, "change")}. This node agrees with the centre.");
        return ExitStatus.Done;
    }
}
