namespace Opac.Tests.Architecture;

/// <summary>
/// Every folder of the source, in the one order in which they may use each other: a folder uses only those above it.
/// A new folder gets its line here.
/// </summary>
internal static class Layout
{
    /// <summary>The pages share a layout and link to each other, so their subfolders count as one folder.</summary>
    private const string Pages = "Opac.Access.Pages";

    /// <summary>Each folder is given as its namespace.</summary>
    public static IReadOnlyList<string> Folders { get; } =
    [
        "Opac.Aggregation.Text",
        "Opac.Aggregation.Text.Morphology",
        "Opac.Aggregation",
        "Opac.Aggregation.Records.Dates",
        "Opac.Aggregation.Records",
        "Opac.Aggregation.Records.Mapping",
        "Opac.Aggregation.Queries",
        "Opac.Aggregation.Queries.Reading",
        "Opac.Aggregation.Queries.Widening",
        "Opac.Aggregation.Storage",
        "Opac.Aggregation.Thesaurus",
        "Opac.Aggregation.Thesaurus.Words",
        "Opac.Aggregation.Thesaurus.Storage",
        "Opac.Aggregation.Thesaurus.Lookup",
        "Opac.Aggregation.Thesaurus.Editing",
        "Opac.Aggregation.Thesaurus.Expanding",
        "Opac.Aggregation.Thesaurus.Network",
        "Opac.Aggregation.Searching.Callers",
        "Opac.Aggregation.Searching.Ranking",
        "Opac.Aggregation.Searching.Targets",
        "Opac.Aggregation.Searching.Sharing",
        "Opac.Aggregation.Searching.Merging",
        "Opac.Aggregation.Searching.Remote",
        "Opac.Aggregation.Searching.Planning",
        "Opac.Aggregation.Searching.Faceting",
        "Opac.Aggregation.Searching.Dispatch",
        "Opac.Aggregation.Searching.Matching",
        "Opac.Aggregation.Searching.Browsing",
        "Opac.Aggregation.Searching.Listing",
        "Opac.Aggregation.Searching",
        "Opac.Aggregation.Site.Localization",
        "Opac.Aggregation.Site.Mail",
        "Opac.Aggregation.Site.Settings",
        "Opac.Aggregation.Site.Accounts",
        "Opac.Aggregation.Site.Logs",
        "Opac.Aggregation.Site.Alerts",
        "Opac.Aggregation.Site.Incidents",
        "Opac.Aggregation.Site",
        "Opac.Aggregation.Configuration.Xml",
        "Opac.Aggregation.Configuration.Readers",
        "Opac.Aggregation.Configuration",
        "Opac.Aggregation.Configuration.Editing",
        "Opac.Aggregation.Plugins",
        "Opac.Targets.Http",
        "Opac.Targets.Marc",
        "Opac.Targets.Formats",
        "Opac.Targets.Library",
        "Opac.Targets.Contract",
        "Opac.Targets.Sql.Conditions",
        "Opac.Targets.Sql.Dialects",
        "Opac.Targets.Sql",
        "Opac.Targets.Web",
        "Opac.Targets.Sru",
        "Opac.Targets.Z3950",
        "Opac.Targets.Peer",
        "Opac.Targets.Catalogue.Settings",
        "Opac.Targets.Catalogue.Edits",
        "Opac.Targets.Catalogue.Store",
        "Opac.Targets.Catalogue.Registry",
        "Opac.Targets.Catalogue.Index",
        "Opac.Targets.Catalogue.Lucene.Layout",
        "Opac.Targets.Catalogue.Lucene.Writing",
        "Opac.Targets.Catalogue.Lucene.Words",
        "Opac.Targets.Catalogue.Lucene.Clauses",
        "Opac.Targets.Catalogue.Lucene",
        "Opac.Targets.Catalogue",
        "Opac.Targets.Catalogue.History",
        "Opac.Targets",
        "Opac.Import.Files",
        "Opac.Import.Files.Text",
        "Opac.Import.Files.Grids",
        "Opac.Import.Files.Csv",
        "Opac.Import.Files.Excel",
        "Opac.Import.Files.Tables",
        "Opac.Import.Files.Marc",
        "Opac.Import.Files.Tagged",
        "Opac.Import.Files.Xml",
        "Opac.Import.Jobs",
        "Opac.Import.Guessing",
        "Opac.Import.Harvest",
        "Opac.Import.Uploads",
        "Opac.Import.Vocabularies",
        "Opac.Access.Http",
        "Opac.Access.Cataloguing",
        "Opac.Access.Export",
        "Opac.Access.Alerts",
        "Opac.Access.Runtime.Verification",
        "Opac.Access.Runtime.Backups",
        "Opac.Access.Runtime",
        "Opac.Access.Runtime.Incidents",
        "Opac.Access.Runtime.Jobs",
        "Opac.Access.Auth",
        "Opac.Access.Library",
        "Opac.Access.Api",
        "Opac.Access.Soap",
        "Opac.Access.Sru.Cql",
        "Opac.Access.Sru",
        "Opac.Access.Oai",
        "Opac.Access.Z3950",
        "Opac.Access.Pages",
        "Opac.Access.Hosting",
        "Opac.Access.Commands",
        "Opac.Access",
    ];

    /// <summary>Gives a namespace's position in the order, or -1 where it has none.</summary>
    public static int PositionOf(string name)
    {
        var folder = name.StartsWith(Pages + ".", StringComparison.Ordinal) ? Pages : name;
        return Folders.ToList().IndexOf(folder);
    }

    public static bool MayUse(string user, string used) => PositionOf(used) <= PositionOf(user);
}
