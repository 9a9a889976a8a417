using System.Globalization;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>
/// Reads the search forms of Metasearch.xml. An <c>&lt;item&gt;</c> there is a group of fields, and a
/// <c>&lt;form&gt;</c> refers to items by their ids.
/// </summary>
internal sealed class SearchFormReader(ElementSet elements)
{
    private const string SimpleId = "simple";
    private const string AdvancedId = "advanced";
    private const int DefaultRows = 3;

    private static readonly string[] SimpleFieldNames =
    [
        "text",
        "title",
        "subject",
        "creator",
        "contributor",
        "description",
    ];

    private static readonly string[] AdvancedFieldNames =
    [
        .. SimpleFieldNames,
        "relation_isPartOf",
        "type",
        "publisher",
        "coverage",
        "language",
        "date",
        "format",
        "identifier",
        "source",
        "rights",
    ];

    /// <returns>The configured forms, or a simple and an advanced one if there are none.</returns>
    public List<SearchForm> Read(ConfigNode? search)
    {
        var forms = search is null ? [] : ReadConfigured(search);
        return forms.Count > 0
            ? forms
            : [CreateDefaultForm(SimpleId, rows: 0), CreateDefaultForm(AdvancedId, DefaultRows)];
    }

    private List<SearchForm> ReadConfigured(ConfigNode search)
    {
        var itemsById = search.Children("item").ToLookup(item => item.Child("itemid")?.Text, ReadItem);
        var forms = new List<SearchForm>();
        foreach (var node in search.Children("forms").SelectMany(section => section.Children("form")))
        {
            var fields = ReadFormFields(node, itemsById);
            var id = node.Children("formid").FirstOrDefault()?.Text
                ?? FormattableString.Invariant($"form{forms.Count + 1}");
            var rows = ReadRows(node, id);
            if (forms.Exists(other => other.Id.Equals(id, StringComparison.OrdinalIgnoreCase)))
            {
                node.ReportError($"another form has the formid '{id}'; case does not count.");
            }

            var name = MultilingualTextReader.Read(node, fallback: "");
            forms.Add(new SearchForm(id, name, fields.Count > 0 ? fields : GetDefaultFields(rows), rows));
        }

        return forms;
    }

    private List<FormField> ReadItem(ConfigNode item)
    {
        var fields = new List<FormField>();
        foreach (var node in item.Children("fields").SelectMany(section => section.Children("field")))
        {
            foreach (var id in node.Children("id"))
            {
                if (FormField.Find(id.Text, elements) is { } field)
                {
                    fields.Add(field with { Name = MultilingualTextReader.Read(node, fallback: "") });
                }
                else
                {
                    id.ReportError(
                        $"unknown field '{id.Text}'. Expected dc_text, or dc_ and an element, as in dc_title."
                    );
                }
            }
        }

        return fields;
    }

    /// <summary>Collects the fields of the items that a form refers to, with one field for each element.</summary>
    private static List<FormField> ReadFormFields(ConfigNode form, ILookup<string?, List<FormField>> itemsById)
    {
        var fields = new List<FormField>();
        foreach (var reference in form.Children("itemid"))
        {
            if (!itemsById.Contains(reference.Text))
            {
                reference.ReportError($"no <item> has the itemid '{reference.Text}'.");
            }

            fields.AddRange(itemsById[reference.Text].SelectMany(itemFields => itemFields));
        }

        return [.. fields.DistinctBy(field => field.Element)];
    }

    private static int ReadRows(ConfigNode form, string id)
    {
        if (form.Child("rows") is { } rows)
        {
            return int.Parse(rows.Text, CultureInfo.InvariantCulture);
        }

        return id.Equals(AdvancedId, StringComparison.OrdinalIgnoreCase) ? DefaultRows : 0;
    }

    private SearchForm CreateDefaultForm(string id, int rows) =>
        new(id, MultilingualText.Of(""), GetDefaultFields(rows), rows);

    /// <summary>A form with rows is an advanced one, which also offers the elements that the site declares.</summary>
    private List<FormField> GetDefaultFields(int rows)
    {
        var declaredNames = elements
            .All.Where(element => !element.IsStandard)
            .Select(element => element.Name.Replace('.', '_'));
        var names = rows > 0 ? AdvancedFieldNames.Concat(declaredNames) : SimpleFieldNames;
        return [.. names.Select(name => FormField.Find(FormField.IdPrefix + name, elements)!)];
    }
}
