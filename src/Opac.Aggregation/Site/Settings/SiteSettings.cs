using System.Globalization;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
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

    /// <summary>Without the collections, which need the archives.</summary>
    public static SiteSettings Read(ConfigNode? root, IReadOnlyList<Localizer> translations)
    {
        var (general, list) = (root?.One("general"), root?.One("resultlist"));
        var declared = ReadElements(root?.One("elements"));
        var elements = new ElementSet(declared.Keys);
        if (list?.One("cachenumber") is not null)
        {
            list.One("cachnumber")?.Error("<cachnumber> is another spelling of <cachenumber>; give only one of them.");
        }

        var (mail, oai) = (root?.One("mail"), root?.One("oai"));
        var mailer = Mailer.Read(mail);
        int Number(string name, int otherwise) => list?.One(name) is { } node ? int.Parse(node.Text, CultureInfo.InvariantCulture) : otherwise;
        return new SiteSettings(MultilingualText.Read(general, "Opac"), elements, Number("number", 10), Number("pagenumber", 10), Number("cachenumber", Number("cachnumber", 20)))
        {
            Presentation = Presentation.Read(general),
            Groups = root is null ? null : GroupNames.Read(root),
            Registration = Enum.Parse<Registration>(root?.One("accounts")?["registration"] ?? "off", ignoreCase: true),
            Mail = mailer,
            HasUnusableMail = mail is not null && mailer is null,
            QueryLogDays = (int?)root?.One("querylog")?.Number("days") ?? 90,
            MostRequests = (int?)root?.One("load")?.Number("requests") ?? 256,
            PollInterval = root?.One("alerts")?.Interval("poll") ?? TimeSpan.FromHours(6),
            Oai = (oai?["repository"] ?? "opac.invalid", oai?["adminEmail"] ?? "nobody@opac.invalid"),
            Thesaurus = ThesaurusSettings.Read(root?.One("thesaurus")),
            ElementNames = declared,
            Forms = SearchForm.Read(root?.One("search"), elements),
            Languages = new SiteLanguages(translations, MultilingualText.Read(general?.One("languages"), "")),
        };
    }

    private static OrderedDictionary<Element, MultilingualText> ReadElements(ConfigNode? section)
    {
        var declared = new OrderedDictionary<Element, MultilingualText>();
        foreach (var node in section?.All("element") ?? [])
        {
            if (node["id"] is not { } id)
            {
                continue;
            }

            var known = new ElementSet(declared.Keys);
            if (known.Find(id) is not null)
            {
                node.Error($"the element '{id}' exists already.", "id");
            }
            else if (id.Split('.') is [var baseName, _] && known.Find(baseName)?.Name != baseName)
            {
                node.Error($"'{id}' qualifies '{baseName}', which is no element. Declare that first.", "id");
            }
            else
            {
                declared.Add(Element.Named(id), MultilingualText.Read(node, id));
            }
        }

        return declared;
    }
}
