using System.CommandLine;
using Opac.Access.Hosting;
using Opac.Access.Runtime.Jobs;
using Opac.Access.Z3950;

namespace Opac.Access.Commands;

internal sealed class ServeCommand : OpacCommand
{
    private static readonly Option<string?> Z3950Address = new("--z3950") { Description = "Also serve Z39.50 there", HelpName = "HOST:PORT" };
    private static readonly Option<string?> PathBase = new("--path-base") { Description = "The prefix under which a reverse proxy shows the site", HelpName = "PATH" };
    private static readonly Option<string[]> Proxies = new("--proxy") { Description = "A reverse proxy to believe, besides loopback; may be repeated", HelpName = "ADDRESS" };
    private static readonly Option<string> LogFormat =
        new Option<string>("--log") { Description = "The log's form; json also logs each search", DefaultValueFactory = _ => "text" }.AcceptOnlyFromAmong("text", "json");

    public ServeCommand()
        : base("serve", "Serve the search pages, JSON, SOAP, SRU and OAI-PMH") => AddOptions(this);

    private static Option<string> Urls { get; } = new("--urls")
    {
        Description = "Where to listen; separate several with ';'",
        HelpName = "URL",
        DefaultValueFactory = _ => Environment.GetEnvironmentVariable("ASPNETCORE_URLS") is { Length: > 0 } urls ? urls : "http://127.0.0.1:5000",
    };

    public static void AddOptions(Command command) => Array.ForEach<Option>([Urls, Z3950Address, PathBase, Proxies, LogFormat], command.Add);

    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using ILoggerProvider logs = run.Arguments.GetValue(LogFormat) == "json" ? new JsonLog(run.Terminal.Error) : run.Terminal;
        var (log, proxy) = (logs.CreateLogger("Opac"), ProxySettings.Parse(run.Arguments.GetValue(PathBase), run.Arguments.GetValue(Proxies) ?? []));
        using var telemetry = Telemetry.Start();
        using var installation = run.OpenInstallation(log);
        await using var server = WebComposition.CreateServer(installation, run.Arguments.GetRequiredValue(Urls), proxy, logs);
        await using var library = new Z3950Listener(installation.Reloader, server.Passwords, server.LoadShedder, log);
        try
        {
            string[] others = run.Arguments.GetValue(Z3950Address) is { } address ? [$"z39.50://{library.Start(address)}"] : [];
            await server.StartAsync(run.Cancellation);
            log.LogInformation("Opac is ready on {Addresses} (Ctrl-C stops it).", string.Join(" and ", server.Addresses.Concat(others)));
            await using var watcher = new JobRunner(log);
            watcher.Schedule([new FileWatchJob(installation.Reloader, installation.Sources, log)], initialDelay: JobRunner.Interval);
            await Task.Delay(Timeout.Infinite, run.Cancellation);
        }
        catch (OperationCanceledException) when (run.Cancellation.IsCancellationRequested)
        {
            // The way that a server ends.
        }

        return ExitStatus.Done;
    }
}
