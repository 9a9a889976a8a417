using System.CommandLine;
using NodaTime;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Site;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue;

namespace Opac.Access.Commands;

/// <summary>One run of a command: what was typed, where it writes, and the installation that it works on.</summary>
internal sealed record Invocation(ParseResult Arguments, Terminal Terminal, CancellationToken Cancellation)
{
    public const string DefaultConfigFolder = "config";
    public const string DefaultDataFolder = "data";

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
    public Installation OpenInstallation(ILogger? log = null)
    {
        log ??= Terminal;
        var intended = FindIntendedFolder();
        var installation = Installation.Open(ConfigFolder, DataFolder, log, database: Terminal.ConnectionString);

        // A further node of a shared store always starts with a new folder.
        if (intended is not null && !installation.Store.Location.IsShared)
        {
            log.LogWarning(
                "This starts a new store in '{Folder}', though there is one in {Other}.",
                DataFolder,
                intended
            );
        }

        return installation;
    }

    /// <summary>Opens the installation for a command that has no use for a new store. The caller disposes it.</summary>
    /// <inheritdoc cref="RefuseMistypedDataFolder" path="/exception"/>
    public Installation OpenExistingInstallation()
    {
        RefuseMistypedDataFolder();
        return OpenInstallation();
    }

    /// <summary>Opens the store alone, without reading the configuration. The caller disposes it.</summary>
    /// <param name="log">The store's log, if that is not the terminal.</param>
    public SiteStore OpenStore(ILogger? log = null) =>
        new(DataFolder, SystemClock.Instance, log ?? Terminal, Terminal.ConnectionString);

    /// <summary>Opens the store for a command that has no use for a new one. The caller disposes it.</summary>
    /// <exception cref="OpacException">There is no data folder, and none is created.</exception>
    public SiteStore OpenExistingStore()
    {
        RefuseMistypedDataFolder();
        if (!MayHaveStore)
        {
            throw new OpacException($"There is no data folder '{DataFolder}'. Name it with --data.");
        }

        return OpenStore();
    }

    /// <exception cref="OpacException">The data folder is missing, and another was probably meant.</exception>
    public void RefuseMistypedDataFolder()
    {
        if (FindIntendedFolder() is { } intended)
        {
            throw new OpacException(
                $"There is no data folder '{DataFolder}', but there is {intended}. Name that with --data; "
                    + "or, for a new installation or node, make the folder first."
            );
        }
    }

    /// <exception cref="OpacException">The store is empty, and there is no trace of anything that it had.</exception>
    public void RequireStoredData(SiteStore store)
    {
        var hasDatabase = store.Databases.Any(HasExisted);
        if (hasDatabase || CatalogueStorage.ListStoredIds(store.Location).Count > 0)
        {
            return;
        }

        if (store.Location.IsShared)
        {
            throw new OpacException(
                $"The database that {StoreLocation.ConnectionStringVariable} names holds no installation."
            );
        }

        if (!CatalogueStorage.ListIndexedIds(store.Location).Any())
        {
            throw new OpacException($"The data folder '{DataFolder}' holds no installation. Name another with --data.");
        }

        static bool HasExisted(SiteDatabase database) =>
            database.Store.Exists || database.Store.LossGuard is { IsLost: true };
    }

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

    /// <returns>Null unless the data folder is missing, and another was probably meant.</returns>
    private string? FindIntendedFolder() =>
        DataFolder == "" || Path.Exists(DataFolder) ? null : DataFolders.FindIntended(DataFolder, ConfigFolder);
}
