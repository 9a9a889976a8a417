using System.Globalization;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads the search forms of Metasearch.xml.</summary>
internal static class SearchFormReader
{
    private const string Advanced = "advanced";

    private const int UsualRows = 3;

    /// <summary>Where none is configured, a simple and an advanced one.</summary>
    public static List<SearchForm> Read(ConfigNode? search, ElementSet elements)
    {
        List<FormField> Fields(string names) => [.. names.Split(' ').Select(name => FormField.Find("dc_" + name, elements)!)];
        var simple = Fields("text title subject creator contributor description");
        List<FormField> advanced =
        [
            .. simple, .. Fields("relation_isPartOf type publisher coverage language date format identifier source rights"),
            .. elements.All.Where(element => !element.IsStandard).SelectMany(element => Fields(element.Name.Replace('.', '_'))),
        ];

        var items = (search?.All("item") ?? []).ToLookup(item => item.One("itemid")?.Text, item => ReadFields(item, elements));
        var forms = new List<SearchForm>();
        foreach (var node in search?.All("forms").SelectMany(section => section.All("form")) ?? [])
        {
            foreach (var reference in node.All("itemid").Where(reference => !items.Contains(reference.Text)))
            {
                reference.Error($"no <item> has the itemid '{reference.Text}'.");
            }

            var id = node.All("formid").FirstOrDefault()?.Text ?? FormattableString.Invariant($"form{forms.Count + 1}");
            var rows = node.One("rows") is { } count ? int.Parse(count.Text, CultureInfo.InvariantCulture) : id.Equals(Advanced, StringComparison.OrdinalIgnoreCase) ? UsualRows : 0;
            var fields = node.All("itemid").SelectMany(reference => items[reference.Text]).SelectMany(item => item).DistinctBy(field => field.Element).ToList();
            if (forms.Exists(other => other.Id.Equals(id, StringComparison.OrdinalIgnoreCase)))
            {
                node.Error($"another form has the formid '{id}'; case does not count.");
            }

            forms.Add(new SearchForm(id, MultilingualTextReader.Read(node, ""), fields.Count > 0 ? fields : rows > 0 ? advanced : simple, rows));
        }

        return forms.Count > 0 ? forms : [new SearchForm("simple", MultilingualText.Of(""), simple, 0), new SearchForm(Advanced, MultilingualText.Of(""), advanced, UsualRows)];
    }

    private static List<FormField> ReadFields(ConfigNode item, ElementSet elements)
    {
        var fields = new List<FormField>();
        foreach (var node in item.All("fields").SelectMany(section => section.All("field")))
        {
            foreach (var id in node.All("id"))
            {
                if (FormField.Find(id.Text, elements) is { } field)
                {
                    fields.Add(field with { Name = MultilingualTextReader.Read(node, "") });
                }
                else
                {
                    id.Error($"unknown field '{id.Text}'. Expected dc_text, or dc_ and an element, as in dc_title.");
                }
            }
        }

        return fields;
    }
}
