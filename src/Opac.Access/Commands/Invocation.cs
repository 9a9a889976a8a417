using System.CommandLine;
using NodaTime;
using Opac.Aggregation;

namespace Opac.Access.Commands;

/// <summary>One run of a command.</summary>
internal sealed record Invocation(ParseResult Arguments, Terminal Terminal, CancellationToken Cancellation)
{
    public static Option<string> ConfigOption { get; } =
        new("--config") { Description = "The configuration's folder", HelpName = "DIR", DefaultValueFactory = _ => "config", Recursive = true };

    public static Option<string> DataOption { get; } =
        new("--data") { Description = "The data folder, created when missing", HelpName = "DIR", DefaultValueFactory = _ => "data", Recursive = true };

    public string ConfigFolder => Arguments.GetRequiredValue(ConfigOption);

    public string DataFolder => Arguments.GetRequiredValue(DataOption);

    public Installation OpenInstallation(ILogger? log = null) => new(ConfigFolder, DataFolder, log ?? Terminal, database: Terminal.Database);

    public SiteStore OpenStore() => new(DataFolder, SystemClock.Instance, Terminal, Terminal.Database);
}

/// <summary>A command that does something, as opposed to one that only groups others.</summary>
internal abstract class OpacCommand(string name, string description) : Command(name, description)
{
    /// <exception cref="Aggregation.OpacException">Nothing was done.</exception>
    public abstract Task<ExitStatus> RunAsync(Invocation run);
}
