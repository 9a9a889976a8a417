using System.CommandLine;
using System.CommandLine.Parsing;
using System.Data.Common;
using Opac.Aggregation;
using Opac.Aggregation.Storage;

namespace Opac.Access.Commands;

/// <summary>Chooses the command, and turns whatever stops it into a message and an exit status.</summary>
internal static class CommandLine
{
    public static async Task<ExitStatus> RunAsync(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        var serve = new ServeCommand();
        var parsed = Parse(CreateRoot(serve), arguments);
        var usageErrors = FindUsageErrors(parsed);
        if (usageErrors.Count > 0)
        {
            WriteUsageErrors(usageErrors, parsed.CommandResult, terminal);
            return ExitStatus.NothingDone;
        }

        var command = parsed.CommandResult.Command;
        var asksForHelpOrVersion = parsed.Action != command.Action;
        if (asksForHelpOrVersion)
        {
            var writers = new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error };
            return (ExitStatus)parsed.Invoke(writers);
        }

        try
        {
            var commandToRun = command as OpacCommand ?? serve;
            return await commandToRun.RunAsync(new Invocation(parsed, terminal, cancellation));
        }
        catch (Exception exception)
        {
            terminal.Error.WriteLine(Describe(exception, cancellation));
            return ExitStatus.NothingDone;
        }
    }

    /// <summary>Builds the tree of commands, in the order in which the help lists them.</summary>
    private static RootCommand CreateRoot(ServeCommand serve)
    {
        var root = new RootCommand("Searches broadcast archives together. With no command, it serves.")
        {
            Invocation.ConfigOption,
            Invocation.DataOption,
            new InitCommand(),
            serve,
            new ImportCommand(),
            new HarvestCommand(),
            new HistoryCommand(),
            new UndoCommand(),
            new HeldCommand(),
            new SearchCommand(),
            new ExportCommand(),
            new CheckCommand(),
            new VerifyCommand(),
            new BackupCommand(),
            new RestoreCommand(),
            new Command("user", "Work on accounts")
            {
                new UserAddCommand(),
                new UserListCommand(),
                new UserPasswordCommand(),
                new UserRemoveCommand(),
            },
            new Command("alerts", "Work on alerts") { new AlertAddCommand(), new AlertRunCommand() },
            new Command("target", "Work on target files and their stores")
            {
                new TargetAddCommand(),
                new TargetRemoveCommand(),
                new TargetAdoptCommand(),
            },
            new Command("thesaurus", "Work on the thesaurus")
            {
                new ThesaurusImportCommand(),
                new ThesaurusExportCommand(),
                new ThesaurusListCommand(),
                new ThesaurusRemoveCommand(),
                new ThesaurusCollectCommand(),
                new ThesaurusSyncCommand(),
            },
            new Command("language", "Work on the pages' languages") { new LanguageAddCommand() },
        };

        // Without a command Opac serves. The parser allows that only if the root has an action, which is never run.
        ServeCommand.AddOptionsTo(root);
        root.SetAction(_ => { });
        return root;
    }

    private static ParseResult Parse(RootCommand root, string[] arguments)
    {
        // A query or a file name may start with '@', which must not be taken for a response file.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        return root.Parse(arguments, configuration);
    }

    private static List<string> FindUsageErrors(ParseResult parsed)
    {
        // The parser takes a mistyped option for a query or a file, and "--dryrun" must never import.
        var errors = new List<string>();
        var argumentResults = parsed.CommandResult.Children.OfType<ArgumentResult>();
        foreach (var token in argumentResults.SelectMany(argument => argument.Tokens))
        {
            if (LooksLikeOption(token) && !FollowsDoubleDash(token, parsed))
            {
                errors.Add($"Unknown option '{token.Value}'.");
            }
        }

        errors.AddRange(parsed.Errors.Select(error => error.Message));
        return errors;
    }

    private static bool LooksLikeOption(Token token) => token.Value is ['-', '-', >= 'a' and <= 'z', ..];

    private static bool FollowsDoubleDash(Token token, ParseResult parsed)
    {
        var earlierTokens = parsed.Tokens.TakeWhile(other => !ReferenceEquals(other, token));
        return earlierTokens.Any(other => other.Type == TokenType.DoubleDash);
    }

    private static void WriteUsageErrors(List<string> errors, CommandResult command, Terminal terminal)
    {
        foreach (var error in errors)
        {
            terminal.Error.WriteLine($"error: {error}");
        }

        terminal.Error.WriteLine($"For usage, run: {GetFullName(command)} --help");
    }

    /// <summary>Returns a command's name as it is typed, such as "opac user add".</summary>
    private static string GetFullName(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{GetFullName(parent)} {command.Command.Name}" : "opac";

    private static string Describe(Exception exception, CancellationToken cancellation) =>
        exception switch
        {
            OperationCanceledException when cancellation.IsCancellationRequested => "Cancelled. Nothing was changed.",
            OpacException or IOException or UnauthorizedAccessException => $"error: {exception.Message}",
            DbException => $"error: The store cannot be used: {StoreFailure.Describe(exception)}",
            _ when IcuCheck.IsCausedByMissingIcu(exception) => $"error: {IcuCheck.MissingMessage}",
            _ => $"error: Opac failed unexpectedly: {Terminal.DescribeUnexpected(exception)}",
        };
}
