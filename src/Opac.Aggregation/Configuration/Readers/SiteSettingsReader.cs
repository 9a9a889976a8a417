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
        var mailer = MailReader.Read(mail);
        int Number(string name, int otherwise) => list?.One(name) is { } node ? int.Parse(node.Text, CultureInfo.InvariantCulture) : otherwise;
        return new SiteSettings(MultilingualTextReader.Read(general, "Opac"), elements, Number("number", 10), Number("pagenumber", 10), Number("cachenumber", Number("cachnumber", 20)))
        {
            Presentation = PresentationReader.Read(general),
            Groups = root is null ? null : AccessReader.Read(root),
            Registration = Enum.Parse<Registration>(root?.One("accounts")?["registration"] ?? "off", ignoreCase: true),
            Mail = mailer,
            HasUnusableMail = mail is not null && mailer is null,
            QueryLogDays = (int?)root?.One("querylog")?.Number("days") ?? 90,
            MostRequests = (int?)root?.One("load")?.Number("requests") ?? 256,
            PollInterval = root?.One("alerts")?.Interval("poll") ?? TimeSpan.FromHours(6),
            Oai = (oai?["repository"] ?? "opac.invalid", oai?["adminEmail"] ?? "nobody@opac.invalid"),
            Thesaurus = ThesaurusSettingsReader.Read(root?.One("thesaurus")),
            ElementNames = declared,
            Forms = SearchFormReader.Read(root?.One("search"), elements),
            Languages = new SiteLanguages(translations, MultilingualTextReader.Read(general?.One("languages"), "")),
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
                declared.Add(Element.Named(id), MultilingualTextReader.Read(node, id));
            }
        }

        return declared;
    }
}
