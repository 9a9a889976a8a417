using System.Globalization;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Localization;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads Metasearch.xml.</summary>
internal static class SiteSettingsReader
{
    private const int DefaultRecordsPerPage = 10;
    private const int DefaultPageLinksEachWay = 10;
    private const int DefaultFetchSize = 20;
    private const int DefaultQueryLogDays = 90;
    private const int DefaultMaxRequests = 256;

    private static readonly TimeSpan DefaultPollInterval = TimeSpan.FromHours(6);

    /// <summary>Reads all settings except the collections, which can be read only after the targets.</summary>
    /// <param name="root">The root element, or null if the file could not be read, which gives the defaults.</param>
    public static SiteSettings Read(ConfigNode? root, IReadOnlyList<Localizer> translations)
    {
        var general = root?.Child("general");
        var resultList = root?.Child("resultlist");
        var elementNames = ReadElements(root?.Child("elements"));
        var elements = new ElementSet(elementNames.Keys);
        if (resultList?.Child("cachenumber") is not null)
        {
            var otherSpelling = resultList.Child("cachnumber");
            otherSpelling?.ReportError("<cachnumber> is another spelling of <cachenumber>; give only one of them.");
        }

        var mail = root?.Child("mail");
        var oai = root?.Child("oai");
        var mailer = MailReader.Read(mail);
        var name = MultilingualTextReader.Read(general, fallback: "Opac");
        var listedLanguages = MultilingualTextReader.Read(general?.Child("languages"), fallback: "");
        var languages = new SiteLanguages(translations, listedLanguages);
        var recordsPerPage = ReadInteger(resultList, "number") ?? DefaultRecordsPerPage;
        var pageLinksEachWay = ReadInteger(resultList, "pagenumber") ?? DefaultPageLinksEachWay;
        return new SiteSettings(name, elements, recordsPerPage, pageLinksEachWay, ReadFetchSize(resultList))
        {
            Presentation = PresentationReader.Read(general),
            Groups = root is null ? null : AccessReader.Read(root),
            Registration = ReadRegistration(root?.Child("accounts")),
            Mail = mailer,
            HasUnusableMail = mail is not null && mailer is null,
            Notify = MailReader.ReadNotify(mail?.Child("notify"), mailer, languages),
            QueryLogDays = (int?)root?.Child("querylog")?.ReadNumber("days") ?? DefaultQueryLogDays,
            MaxConcurrentRequests = (int?)root?.Child("load")?.ReadNumber("requests") ?? DefaultMaxRequests,
            PollInterval = root?.Child("alerts")?.ReadInterval("poll") ?? DefaultPollInterval,
            Oai = new OaiSettings(oai?["repository"] ?? "opac.invalid", oai?["adminEmail"] ?? "nobody@opac.invalid"),
            Thesaurus = ThesaurusSettingsReader.Read(root?.Child("thesaurus")),
            ElementNames = elementNames,
            Forms = new SearchFormReader(elements).Read(root?.Child("search")),
            Languages = languages,
        };
    }

    /// <returns>The elements that the site declares besides the standard ones, each with its display name.</returns>
    private static OrderedDictionary<Element, MultilingualText> ReadElements(ConfigNode? section)
    {
        var declared = new OrderedDictionary<Element, MultilingualText>();
        foreach (var node in section?.Children("element") ?? [])
        {
            if (node["id"] is not { } id)
            {
                continue;
            }

            var elementsSoFar = new ElementSet(declared.Keys);
            if (elementsSoFar.Find(id) is not null)
            {
                node.ReportError($"the element '{id}' exists already.", "id");
            }
            else if (id.Split('.') is [var baseName, _] && elementsSoFar.Find(baseName)?.Name != baseName)
            {
                node.ReportError($"'{id}' qualifies '{baseName}', which is no element. Declare that first.", "id");
            }
            else
            {
                declared.Add(Element.FromName(id), MultilingualTextReader.Read(node, fallback: id));
            }
        }

        return declared;
    }

    private static int ReadFetchSize(ConfigNode? resultList)
    {
        // Both spellings are always read, so that the errors of both are reported.
        var underOtherSpelling = ReadInteger(resultList, "cachnumber");
        return ReadInteger(resultList, "cachenumber") ?? underOtherSpelling ?? DefaultFetchSize;
    }

    private static int? ReadInteger(ConfigNode? parent, string childName) =>
        parent?.Child(childName) is { } child ? int.Parse(child.Text, CultureInfo.InvariantCulture) : null;

    private static Registration ReadRegistration(ConfigNode? accounts) =>
        accounts?["registration"] is { } text ? Enum.Parse<Registration>(text, ignoreCase: true) : Registration.Off;
}
