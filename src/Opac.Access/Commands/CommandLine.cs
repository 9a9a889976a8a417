using System.CommandLine;
using System.CommandLine.Parsing;
using Opac.Aggregation;
using Opac.Aggregation.Storage;

namespace Opac.Access.Commands;

/// <summary>Chooses the command, and turns whatever stops it into a message and an exit status.</summary>
internal static class CommandLine
{
    public static async Task<ExitStatus> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        var serve = new ServeCommand();
        var root = new RootCommand("Searches broadcast archives together. With no command, it serves.")
        {
            Invocation.ConfigOption, Invocation.DataOption,
            new InitCommand(), serve, new ImportCommand(), new HarvestCommand(), new SearchCommand(), new ExportCommand(), new CheckCommand(), new BackupCommand(), new RestoreCommand(),
            new Command("user", "Work on accounts") { new UserAddCommand(), new UserListCommand(), new UserPasswordCommand(), new UserRemoveCommand() },
            new Command("alerts", "Work on alerts") { new AlertAddCommand(), new AlertRunCommand() },
            new Command("target", "Work on target files") { new TargetAddCommand() },
            new Command("thesaurus", "Work on the thesaurus")
            {
                new ThesaurusImportCommand(), new ThesaurusExportCommand(), new ThesaurusListCommand(), new ThesaurusRemoveCommand(), new ThesaurusCollectCommand(),
                    new ThesaurusSyncCommand(),
            },
            new Command("language", "Work on the pages' languages") { new LanguageAddCommand() },
        };

        ServeCommand.AddOptions(root);
        // Having an action makes the command optional.
        root.SetAction(_ => { });

        // A query or file name may start with '@'.
        var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        if (UsageErrors(parsed) is [_, ..] errors)
        {
            errors.ForEach(error => terminal.Error.WriteLine($"error: {error}"));
            terminal.Error.WriteLine($"For usage, run: {string.Join(' ', Path(parsed.CommandResult))} --help");
            return ExitStatus.NothingDone;
        }

        if (parsed.Action != parsed.CommandResult.Command.Action)
        {
            // Help, or the version.
            return (ExitStatus)parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error });
        }

        try
        {
            return await (parsed.CommandResult.Command as OpacCommand ?? serve).RunAsync(new Invocation(parsed, terminal, cancellation));
        }
        catch (Exception fault)
        {
            terminal.Error.WriteLine(fault switch
            {
                OperationCanceledException when cancellation.IsCancellationRequested => "Cancelled. Nothing was changed.",
                OpacException or IOException or UnauthorizedAccessException => $"error: {fault.Message}",
                System.Data.Common.DbException => $"error: The store cannot be used: {StoreFailure.Describe(fault)}",
                _ => $"error: Opac failed unexpectedly: {Terminal.Unexpected(fault)}",
            });
            return ExitStatus.NothingDone;
        }
    }

    // The parser takes a mistyped option for a query or a file, and "--dryrun" must never import.
    private static List<string> UsageErrors(ParseResult parsed) =>
    [
        .. parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(argument => argument.Tokens)
            .Where(token => token.Value is ['-', '-', >= 'a' and <= 'z', ..]
                && !parsed.Tokens.TakeWhile(other => !ReferenceEquals(other, token)).Any(other => other.Type == TokenType.DoubleDash))
            .Select(token => $"Unknown option '{token.Value}'."),
        .. parsed.Errors.Select(error => error.Message),
    ];

    private static IEnumerable<string> Path(CommandResult command) => command.Parent is CommandResult parent ? [.. Path(parent), command.Command.Name] : ["opac"];
}
