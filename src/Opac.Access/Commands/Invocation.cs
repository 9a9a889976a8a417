using System.CommandLine;
using NodaTime;
using Opac.Access.Runtime;
using Opac.Aggregation.Site;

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

    public Installation OpenInstallation(ILogger? log = null) => Installation.Open(ConfigFolder, DataFolder, log ?? Terminal, database: Terminal.Database);

    public SiteStore OpenStore() => new(DataFolder, SystemClock.Instance, Terminal, Terminal.Database);

    /// <summary>Users need no configuration, so only this shows that their command runs in the wrong folder.</summary>
    public SiteStore OpenStoreOfUsers()
    {
        if (string.IsNullOrEmpty(Terminal.Database) && !Directory.Exists(DataFolder) && !Directory.Exists(ConfigFolder))
        {
            Terminal.LogWarning("There is no installation here, so this starts a new store in {Folder}. Name another with --data.", Path.GetFullPath(DataFolder));
        }

        return OpenStore();
    }
}
