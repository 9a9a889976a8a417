using System.Globalization;
using Opac.Aggregation.Records;

namespace Opac.Aggregation.Configuration;

/// <summary>What Metasearch.xml says.</summary>
internal sealed record SiteSettings(Labels Name, ElementSet Elements, int RecordsPerPage, int PageLinksEachWay, int FetchSize)
{
    public static SiteSettings Read(ConfigNode? root)
    {
        var (general, list) = (root?.One("general"), root?.One("resultlist"));
        var elements = ReadElements(root?.One("elements"));
        CheckForms(root?.One("search"), elements);
        if (list?.One("cachenumber") is not null)
        {
            list.One("cachnumber")?.Error("<cachnumber> is another spelling of <cachenumber>; give only one of them.");
        }

        int Number(string name, int otherwise) => list?.One(name) is { } node ? int.Parse(node.Text, CultureInfo.InvariantCulture) : otherwise;
        return new SiteSettings(Labels.Read(general, "Opac"), elements, Number("number", 10), Number("pagenumber", 10), Number("cachenumber", Number("cachnumber", 20)));
    }

    /// <summary>The element that a form's field such as <c>dc_title</c> or <c>dc_date_issued</c> searches; null with <c>dc_text</c>, which searches all.</summary>
    public static bool TryFormField(string id, ElementSet elements, out Element? element)
    {
        var name = id.StartsWith("dc_", StringComparison.OrdinalIgnoreCase) ? id[3..] : id;
        element = elements.Find(name) ?? elements.Find(name.Replace('_', '.'));
        return element is not null || name.Equals("text", StringComparison.OrdinalIgnoreCase);
    }

    private static ElementSet ReadElements(ConfigNode? section)
    {
        var declared = new List<Element>();
        foreach (var node in section?.All("element") ?? [])
        {
            if (node["id"] is not { } id)
            {
                continue;
            }

            var known = new ElementSet(declared);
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
                declared.Add(Element.Named(id));
            }
        }

        return new ElementSet(declared);
    }

    private static void CheckForms(ConfigNode? search, ElementSet elements)
    {
        var items = search?.All("item").ToList() ?? [];
        var itemIds = items.Select(item => item.One("itemid")?.Text).ToHashSet();
        foreach (var reference in search?.All("forms").SelectMany(forms => forms.All("form")).SelectMany(form => form.All("itemid")) ?? [])
        {
            if (!itemIds.Contains(reference.Text))
            {
                reference.Error($"no <item> has the itemid '{reference.Text}'.");
            }
        }

        foreach (var id in items.SelectMany(item => item.All("fields")).SelectMany(fields => fields.All("field")).SelectMany(field => field.All("id")))
        {
            if (!TryFormField(id.Text, elements, out _))
            {
                id.Error($"unknown field '{id.Text}'. Expected dc_text, or dc_ and an element, as in dc_title.");
            }
        }
    }
}
