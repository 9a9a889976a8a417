using NodaTime;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Health;
using Opac.Targets;

namespace Opac.Access;

/// <summary>A configuration and a data folder, put together.</summary>
internal sealed class Installation : IDisposable
{
    private readonly string configFolder;
    private readonly ILogger log;
    private readonly ResultCache cache = new();
    private readonly Ring ring = new();
    private readonly List<(Archive Archive, long Until)> retired = [];
    private volatile SearchService search;
    private string version;

    /// <exception cref="OpacException">The configuration has faults, or the data folder cannot be made.</exception>
    public Installation(string configFolder, string dataFolder, ILogger log)
    {
        if (Environment.GetEnvironmentVariable("OPAC_DATABASE") is { Length: > 0 })
        {
            throw new OpacException("OPAC_DATABASE is set, but this release stores its data only in SQLite. Unset it to use the data folder.");
        }

        (this.configFolder, this.log, version) = (configFolder, log, OpacConfiguration.VersionOf(configFolder));
        var configuration = Load(configFolder);
        try
        {
            DataFolder = Directory.CreateDirectory(dataFolder).FullName;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new OpacException($"The data folder '{dataFolder}' cannot be made: {fault.Message}");
        }

        search = Open(configuration, []);
        Sources = new SourceLoader(this, log);
    }

    public string DataFolder { get; }

    /// <summary>Over the configuration as it is now. Each request keeps the one that it started with.</summary>
    public SearchService Search => search;

    public IReadOnlyList<Archive> Archives => search.Archives;

    public SourceLoader Sources { get; }

    public static OpacConfiguration Load(string configFolder) => OpacConfiguration.Load(configFolder, TargetKinds.BuiltIn, SystemClock.Instance);

    /// <summary>
    /// Takes in edited files. With any fault in them, it is logged and the last good configuration stays.
    /// An archive whose file was not saved keeps its connections, cache and health. One caller at a time.
    /// </summary>
    public void ReloadIfChanged()
    {
        retired.FindAll(old => old.Until < Environment.TickCount64).ForEach(old => old.Archive.Target.Dispose());
        retired.RemoveAll(old => old.Until < Environment.TickCount64);
        if (OpacConfiguration.VersionOf(configFolder) is var current && current == version)
        {
            return;
        }

        version = current;
        try
        {
            var (configuration, before) = (Load(configFolder), search);
            var isSameSite = configuration.Site.FetchSize == before.Site.FetchSize && configuration.Site.Elements.All.SequenceEqual(before.Site.Elements.All);
            search = Open(configuration, isSameSite ? before.Archives : []);

            // Searches that are under way still use them.
            retired.AddRange(before.Archives.Except(Archives).Select(archive => (archive, Environment.TickCount64 + (3 * (long)archive.Definition.Timeout.TotalMilliseconds))));
            log.LogInformation("The configuration was reloaded, with {Archives}.", Plural.Of(Archives.Count, "archive"));
        }
        catch (OpacException fault)
        {
            log.LogError("The edit is not used, and the last good configuration stays. {Cause}", fault.Message);
        }
    }

    public void Dispose()
    {
        foreach (var archive in Archives.Concat(retired.Select(old => old.Archive)))
        {
            archive.Target.Dispose();
        }

        cache.Dispose();
    }

    private SearchService Open(OpacConfiguration configuration, IReadOnlyList<Archive> reusable)
    {
        var context = new TargetContext(DataFolder, SystemClock.Instance, cache, configuration.Site.FetchSize);
        Archive Of(TargetDefinition target) => reusable.FirstOrDefault(old => old.Definition.FileVersion == target.FileVersion) ?? new Archive(target, target.Open(target, context));
        return new SearchService(configuration.Site, [.. configuration.Targets.Select(Of)], ring, log);
    }
}
