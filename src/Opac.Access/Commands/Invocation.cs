using System.CommandLine;
using NodaTime;
using Opac.Access.Runtime;
using Opac.Aggregation.Site;

namespace Opac.Access.Commands;

/// <summary>One run of a command: what was typed, where it writes, and the installation that it works on.</summary>
internal sealed record Invocation(ParseResult Arguments, Terminal Terminal, CancellationToken Cancellation)
{
    public const string DefaultConfigFolder = "config";
    private const string DefaultDataFolder = "data";

    public static Option<string> ConfigOption { get; } =
        new("--config")
        {
            Description = "The configuration's folder",
            HelpName = "DIR",
            DefaultValueFactory = _ => DefaultConfigFolder,
            Recursive = true,
        };

    public static Option<string> DataOption { get; } =
        new("--data")
        {
            Description = "The data folder, created when missing",
            HelpName = "DIR",
            DefaultValueFactory = _ => DefaultDataFolder,
            Recursive = true,
        };

    public string ConfigFolder => Arguments.GetRequiredValue(ConfigOption);

    public string DataFolder => Arguments.GetRequiredValue(DataOption);

    /// <summary>Whether a database is named or the data folder exists. If neither, there is no store yet.</summary>
    public bool MayHaveStore => !string.IsNullOrEmpty(Terminal.ConnectionString) || Directory.Exists(DataFolder);

    /// <summary>Reads the configuration, and opens the store and the archives. The caller disposes it.</summary>
    /// <param name="log">The installation's log, if that is not the terminal.</param>
    public Installation OpenInstallation(ILogger? log = null) =>
        Installation.Open(ConfigFolder, DataFolder, log ?? Terminal, database: Terminal.ConnectionString);

    /// <summary>Opens the store alone, without reading the configuration. The caller disposes it.</summary>
    public SiteStore OpenStore() => new(DataFolder, SystemClock.Instance, Terminal, Terminal.ConnectionString);

    /// <summary>
    /// Opens the store, with a warning if there is no installation. The commands for users read no configuration, so
    /// nothing else would show that they run in the wrong folder.
    /// </summary>
    public SiteStore OpenStoreForUsers()
    {
        if (!MayHaveStore && !Directory.Exists(ConfigFolder))
        {
            Terminal.LogWarning(
                "There is no installation here, so this starts a new store in {Folder}. Name another with --data.",
                Path.GetFullPath(DataFolder)
            );
        }

        return OpenStore();
    }
}
