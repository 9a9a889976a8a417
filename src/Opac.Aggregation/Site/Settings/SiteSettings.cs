using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Localization;
using Opac.Aggregation.Site.Mail;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;

namespace Opac.Aggregation.Site.Settings;

/// <summary>What Metasearch.xml says.</summary>
internal sealed record SiteSettings(MultilingualText Name, ElementSet Elements, int RecordsPerPage, int PageLinksEachWay, int FetchSize)
{
    public required Presentation Presentation { get; init; }

    /// <summary>Of the declared elements.</summary>
    public required IReadOnlyDictionary<Element, MultilingualText> ElementNames { get; init; }

    /// <summary>At least one.</summary>
    public required IReadOnlyList<SearchForm> Forms { get; init; }

    public required SiteLanguages Languages { get; init; }

    /// <summary>How many requests the server works on at once.</summary>
    public int MostRequests { get; init; }

    /// <summary>How often each profile is asked of live archives.</summary>
    public TimeSpan PollInterval { get; init; }

    /// <summary>How OAI-PMH names the repository, and whom to write to.</summary>
    public (string Repository, string AdminEmail) Oai { get; init; }

    public required ThesaurusSettings Thesaurus { get; init; }

    /// <summary>Who may search at all; null for anyone.</summary>
    public IReadOnlyList<string>? Groups { get; init; }

    public Registration Registration { get; init; }

    /// <summary>Null where no mail can be sent.</summary>
    public Mailer? Mail { get; init; }

    /// <summary>Whether there is a <c>&lt;mail&gt;</c> that lacks what sending needs.</summary>
    public bool HasUnusableMail { get; init; }

    /// <summary>How long the query log keeps a search; 0 for no log.</summary>
    public int QueryLogDays { get; init; }

    /// <summary>Each after its parent.</summary>
    public IReadOnlyList<RecordCollection> Collections { get; init; } = [];

    public SearchSettings ToSearchSettings() => new(Elements, RecordsPerPage) { Groups = Groups, Collections = Collections };
}
