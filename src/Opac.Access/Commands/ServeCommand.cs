using System.CommandLine;
using Opac.Access.Hosting;
using Opac.Access.Runtime;
using Opac.Access.Runtime.Jobs;
using Opac.Access.Z3950;
using Opac.Aggregation.Storage;

namespace Opac.Access.Commands;

/// <summary><c>opac serve</c> runs the server until it is stopped. So does <c>opac</c> without a command.</summary>
internal sealed class ServeCommand : OpacCommand
{
    private const string DefaultUrl = "http://127.0.0.1:5000";
    private const string TextLogFormat = "text";
    private const string JsonLogFormat = "json";

    // The options are static because the root command has them too.
    private static readonly Option<string> UrlsOption = new("--urls")
    {
        Description = "Where to listen; separate several with ';'",
        HelpName = "URL",
        DefaultValueFactory = _ => GetDefaultUrls(),
    };

    private static readonly Option<string?> Z3950Option = new("--z3950")
    {
        Description = "Also serve Z39.50 there",
        HelpName = "HOST:PORT",
    };

    private static readonly Option<string?> PathBaseOption = new("--path-base")
    {
        Description = "The prefix under which a reverse proxy shows the site",
        HelpName = "PATH",
    };

    private static readonly Option<string[]> ProxiesOption = new("--proxy")
    {
        Description = "A reverse proxy to believe, besides loopback; may be repeated",
        HelpName = "ADDRESS",
    };

    private static readonly Option<string> LogFormatOption = new Option<string>("--log")
    {
        Description = "The log's form; json also logs each search",
        DefaultValueFactory = _ => TextLogFormat,
    }.AcceptOnlyFromAmong(TextLogFormat, JsonLogFormat);

    public ServeCommand()
        : base("serve", "Serve the search pages, JSON, SOAP, SRU and OAI-PMH")
    {
        AddOptionsTo(this);
    }

    public static void AddOptionsTo(Command command)
    {
        command.Add(UrlsOption);
        command.Add(Z3950Option);
        command.Add(PathBaseOption);
        command.Add(ProxiesOption);
        command.Add(LogFormatOption);
    }

    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var (arguments, terminal, cancellation) = invocation;
        var logsJson = arguments.GetValue(LogFormatOption) == JsonLogFormat;
        using ILoggerProvider logs = logsJson ? new JsonLog(terminal.Error) : terminal;
        var log = logs.CreateLogger("Opac");
        var proxy = ProxySettings.Parse(arguments.GetValue(PathBaseOption), arguments.GetValue(ProxiesOption) ?? []);
        var urls = arguments.GetRequiredValue(UrlsOption);

        using var telemetry = Telemetry.Start();
        using var installation = invocation.OpenInstallation(log);
        AllowThreadsToWaitFor(installation.Store.Location);
        await using var server = WebComposition.CreateServer(installation, urls, proxy, logs);
        await using var z3950 = new Z3950Listener(installation.Reloader, server.Passwords, server.LoadShedder, log);
        try
        {
            var otherAddresses = new List<string>();
            if (arguments.GetValue(Z3950Option) is { } z3950Address)
            {
                var endpoint = z3950.Start(z3950Address);
                otherAddresses.Add($"z39.50://{endpoint}");
            }

            await server.StartAsync(cancellation);
            var addresses = string.Join(" and ", server.Addresses.Concat(otherAddresses));
            log.LogInformation("Opac is ready on {Addresses} (Ctrl-C stops it).", addresses);
            await WatchFilesUntilStoppedAsync(installation, log, cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Being stopped is the normal way for a server to end.
        }

        return ExitStatus.Done;
    }

    private static string GetDefaultUrls()
    {
        var urls = Environment.GetEnvironmentVariable("ASPNETCORE_URLS");
        return string.IsNullOrEmpty(urls) ? DefaultUrl : urls;
    }

    // A call to PostgreSQL blocks its thread, and the thread pool is slow to grow beyond its minimum. With room for the
    // calls under way, and as many that wait for a connection, a stall leaves threads for what needs no store.
    private static void AllowThreadsToWaitFor(StoreLocation location)
    {
        ThreadPool.GetMinThreads(out var workerThreads, out var completionThreads);
        var neededThreads = Environment.ProcessorCount + (2 * location.PoolSize);
        ThreadPool.SetMinThreads(Math.Max(workerThreads, neededThreads), completionThreads);
    }

    private static async Task WatchFilesUntilStoppedAsync(
        Installation installation,
        ILogger log,
        CancellationToken cancellation
    )
    {
        await using var runner = new JobRunner(log);
        var job = new FileWatchJob(installation.Reloader, installation.Sources, log);
        runner.Schedule([job], initialDelay: JobRunner.Interval);
        await Task.Delay(Timeout.Infinite, cancellation);
    }
}
