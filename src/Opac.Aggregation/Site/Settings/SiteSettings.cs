using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Localization;
using Opac.Aggregation.Site.Mail;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;

namespace Opac.Aggregation.Site.Settings;

/// <summary>The settings of the whole site, as Metasearch.xml gives them.</summary>
internal sealed record SiteSettings(
    MultilingualText Name,
    ElementSet Elements,
    int RecordsPerPage,
    int PageLinksEachWay,
    int FetchSize
)
{
    public required Presentation Presentation { get; init; }

    /// <summary>The display names of the elements that the configuration declares.</summary>
    public required IReadOnlyDictionary<Element, MultilingualText> ElementNames { get; init; }

    /// <summary>The search forms, of which there is at least one.</summary>
    public required IReadOnlyList<SearchForm> Forms { get; init; }

    public required SiteLanguages Languages { get; init; }

    /// <summary>How many requests the server works on at once.</summary>
    public int MaxConcurrentRequests { get; init; }

    /// <summary>How often live archives are polled for each alert profile.</summary>
    public TimeSpan PollInterval { get; init; }

    public OaiSettings Oai { get; init; }

    public required ThesaurusSettings Thesaurus { get; init; }

    /// <summary>The groups that may search at all, or null if anyone may.</summary>
    public IReadOnlyList<string>? Groups { get; init; }

    public Registration Registration { get; init; }

    /// <summary>The mailer, or null if the site cannot send mail.</summary>
    public Mailer? Mail { get; init; }

    /// <summary>Whether there is a <c>&lt;mail&gt;</c> that lacks what sending needs.</summary>
    public bool HasUnusableMail { get; init; }

    /// <summary>How incidents are mailed, or null if they are not.</summary>
    public NotifySettings? Notify { get; init; }

    /// <summary>How many days the query log keeps a search. With 0, nothing is logged.</summary>
    public int QueryLogDays { get; init; }

    /// <summary>All collections, each after its parent.</summary>
    public IReadOnlyList<RecordCollection> Collections { get; init; } = [];

    public SearchSettings ToSearchSettings() =>
        new(Elements, RecordsPerPage) { Groups = Groups, Collections = Collections };
}
