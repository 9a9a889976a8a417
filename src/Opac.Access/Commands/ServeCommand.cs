using System.CommandLine;
using Opac.Access.Hosting;

namespace Opac.Access.Commands;

internal sealed class ServeCommand : OpacCommand
{
    public ServeCommand()
        : base("serve", "Serve the search pages, JSON and SOAP") => Add(Urls);

    public static Option<string> Urls { get; } = new("--urls")
    {
        Description = "Where to listen; separate several with ';'",
        HelpName = "URL",
        DefaultValueFactory = _ => Environment.GetEnvironmentVariable("ASPNETCORE_URLS") is { Length: > 0 } urls ? urls : "http://127.0.0.1:5000",
    };

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        await using var server = new WebServer(installation, run.Arguments.GetRequiredValue(Urls), run.Terminal);
        try
        {
            await server.StartAsync(run.Cancellation);
            run.Terminal.Error.WriteLine($"Opac is ready on {string.Join(" and ", server.Addresses)} (Ctrl-C stops it).");
            await new FileWatcher(installation, run.Terminal).WatchAsync(run.Cancellation);
        }
        catch (OperationCanceledException) when (run.Cancellation.IsCancellationRequested)
        {
            // The way that a server ends.
        }

        return ExitStatus.Done;
    }
}
