using Opac.Aggregation.Configuration.Xml;
using Opac.Targets.Http;

namespace Opac.Targets.Catalogue.Settings;

/// <summary>A catalogue's <c>&lt;harvest&gt;</c>: where its records come from, and how often.</summary>
internal abstract record HarvestSettings
{
    /// <summary>The time between two harvests, or null if the catalogue is harvested only on command.</summary>
    public TimeSpan? Interval { get; private init; }

    /// <summary>A text that differs whenever a harvest has to start from the beginning. Stores keep it.</summary>
    public abstract string Version { get; }

    /// <summary>Names the source in the catalogue's history. It has no credentials or parameters.</summary>
    public abstract string SourceName { get; }

    /// <summary>Returns null if the target has no <c>&lt;harvest&gt;</c>.</summary>
    public static HarvestSettings? Read(ConfigNode target)
    {
        if (target.Child("harvest") is not { } harvest)
        {
            return null;
        }

        HarvestSettings settings = harvest["protocol"] == "search" ? ReadSearch(harvest) : ReadOai(harvest, target);
        return settings with { Interval = harvest.ReadInterval("every") };
    }

    private static BySearch ReadSearch(ConfigNode harvest) =>
        new(harvest.ReadRequired("target"), harvest.ReadRequired("query"));

    private static ByOai ReadOai(ConfigNode harvest, ConfigNode target)
    {
        var address = harvest.ReadAddress("url");
        var set = harvest["set"] ?? "";
        var format = harvest["format"];
        var http = HttpSettings.Read(target).WithCredentials(harvest);
        return new ByOai(address, set, format, http);
    }

    /// <summary>A harvest of an OAI-PMH repository.</summary>
    /// <param name="Set">The set to harvest. An empty one stands for the whole repository.</param>
    /// <param name="MetadataPrefix">The metadata prefix, or null for the best that the server is known to have.</param>
    public sealed record ByOai(Uri Address, string Set, string? MetadataPrefix, HttpSettings Http) : HarvestSettings
    {
        public override string Version => $"{Address.Authority}{Address.AbsolutePath} {Set} {MetadataPrefix}";

        public override string SourceName => $"{Address.Authority}{Address.AbsolutePath} {Set}".TrimEnd();
    }

    /// <summary>A harvest of what a query finds in another archive.</summary>
    /// <param name="ArchiveId">The id of that archive.</param>
    /// <param name="Query">The query, which may hold <see cref="SincePlaceholder"/>.</param>
    public sealed record BySearch(string ArchiveId, string Query) : HarvestSettings
    {
        /// <summary>The placeholder for the day of the last complete harvest.</summary>
        public const string SincePlaceholder = "{since}";

        public override string Version => $"{ArchiveId} {Query}";

        public override string SourceName => ArchiveId;
    }
}
