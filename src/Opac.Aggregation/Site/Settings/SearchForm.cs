using System.Globalization;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Settings;

/// <summary>A search form of Metasearch.xml.</summary>
/// <param name="Rows">How many rows an advanced form starts with; 0 for a simple one.</param>
internal sealed record SearchForm(string Id, MultilingualText Name, IReadOnlyList<FormField> Fields, int Rows)
{
    public const int MostRows = 12;

    private const string Advanced = "advanced";
    private const int UsualRows = 3;

    public bool IsAdvanced => Rows > 0;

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

            forms.Add(new SearchForm(id, MultilingualText.Read(node, ""), fields.Count > 0 ? fields : rows > 0 ? advanced : simple, rows));
        }

        return forms.Count > 0 ? forms : [new SearchForm("simple", MultilingualText.Read(null, ""), simple, 0), new SearchForm(Advanced, MultilingualText.Read(null, ""), advanced, UsualRows)];
    }

    private static List<FormField> ReadFields(ConfigNode item, ElementSet elements)
    {
        var fields = new List<FormField>();
        foreach (var node in item.All("fields").SelectMany(section => section.All("field")))
        {
            foreach (var id in node.All("id"))
            {
                if (FormField.Find(id.Text, elements, node) is { } field)
                {
                    fields.Add(field);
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
