using Opac.Aggregation.Configuration.Xml;
using Opac.Targets.Http;

namespace Opac.Targets.Catalogue.Settings;

/// <summary>A catalogue's <c>&lt;harvest&gt;</c>.</summary>
internal abstract record HarvestSettings
{
    /// <summary>Null where it is harvested only on command.</summary>
    public TimeSpan? Interval { get; private init; }

    /// <summary>Differs whenever a harvest has to start from the beginning.</summary>
    public abstract string Version { get; }

    public static HarvestSettings? Read(ConfigNode target)
    {
        if (target.One("harvest") is not { } node)
        {
            return null;
        }

        HarvestSettings settings = node["protocol"] == "search"
            ? new BySearch(node.Required("target"), node.Required("query"))
            : new ByOai(node.Address("url"), node["set"] ?? "", node["format"], HttpSettings.Read(target).SignedIn(node));
        return settings with { Interval = node.Interval("every") };
    }

    /// <param name="Set">Empty for all.</param>
    /// <param name="Format">The metadata prefix; null for the best that the server is known to have.</param>
    public sealed record ByOai(Uri Address, string Set, string? Format, HttpSettings Http) : HarvestSettings
    {
        public override string Version => $"{Address.Authority}{Address.AbsolutePath} {Set} {Format}";
    }

    /// <param name="Query">In it, <see cref="Since"/> stands for the day of the last complete harvest.</param>
    public sealed record BySearch(string Target, string Query) : HarvestSettings
    {
        public const string Since = "{since}";

        public override string Version => $"{Target} {Query}";
    }
}
