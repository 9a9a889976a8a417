using System.Xml.Linq;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files.Tables;

namespace Opac.Import.Uploads;

/// <summary>Changes a catalogue's target file by choices from lists, and leaves alone whatever else it says.</summary>
internal sealed class TargetDraft(string text)
{
    /// <summary>The attributes of <c>&lt;file&gt;</c> that can be chosen.</summary>
    public static readonly string[] FileSettings = ["header", "sheet", "separator", "encoding"];

    private readonly XDocument document = XDocument.Parse(text);

    public string Name { get => Root.Element("name")?.Value ?? ""; set => Child("name").Value = CleanText.Excerpt(value, 200); }

    public string Language { get => Root.Element("language")?.Value ?? ""; set => Child("language").Value = CleanText.Excerpt(value); }

    public string Groups
    {
        get => Get(Root.Element("access"), "groups");
        set
        {
            Root.Element("access")?.Remove();
            if (CleanText.Of(value) != "")
            {
                Root.Add(new XElement("access"));
                Set(Child("access"), "groups", CleanText.Of(value));
            }
        }
    }

    private XElement Root => document.Root!;

    private List<XElement> Fields => [.. Root.Elements("mapping").Elements("field")];

    public string FileSetting(string name) => Get(Root.Element("file"), name);

    /// <returns>Whether that changed it.</returns>
    public bool SetFileSetting(string name, string value)
    {
        if (FileSetting(name) == value)
        {
            return false;
        }

        Set(Child("file"), name, value);
        return true;
    }

    /// <summary>In the place of the fields that read the file. Fixed values stay.</summary>
    public void SetColumns(IEnumerable<XNode> fields)
    {
        Child("mapping").Nodes().Where(node => node is not XElement field || SourcesOf(field).Count > 0).Remove();
        Child("mapping").Add(fields);
    }

    /// <summary>In the order of the table's columns; first the fields whose column it lacks.</summary>
    public List<(ColumnChoice Choice, int[] Columns)> ChoicesFor(Table table)
    {
        var mapped = Fields.Index().Where(field => SourcesOf(field.Item).Count > 0).Select(field => (
            Choice: new ColumnChoice(field.Index, string.Join(" + ", SourcesOf(field.Item)), Get(field.Item, "to"), Get(field.Item, "split"), Get(field.Item, "format")),
            Columns: SourcesOf(field.Item).SelectMany(table.ColumnsOf).Where(column => column < table.Width).ToArray())).ToList();
        var others = Enumerable.Range(0, table.Width).Except(mapped.SelectMany(line => line.Columns))
            .Select(column => (Choice: new ColumnChoice(null, table.Headings?.All[column] is { Length: > 0 } heading ? heading : $"{column + 1}"), Columns: new[] { column }));
        return [.. mapped.Concat(others.DistinctBy(line => line.Choice.Source)).OrderBy(line => line.Columns.FirstOrDefault(-1))];
    }

    /// <exception cref="ConcurrentEditException">The choices were made on another state of this draft.</exception>
    public void Apply(IEnumerable<ColumnChoice> choices)
    {
        var fields = Fields;
        foreach (var choice in choices.Where(choice => choice.Field is not null || choice.To != ""))
        {
            var field = choice.Field is not { } index ? NewField(choice.Source)
                : fields.ElementAtOrDefault(index) is { Parent: not null } known && string.Join(" + ", SourcesOf(known)) == choice.Source ? known : throw new ConcurrentEditException();
            if (choice.To == "")
            {
                field.Remove();
                continue;
            }

            // These suited the earlier element.
            field.Attributes().Where(attribute => Get(field, "to") != choice.To && attribute.Name.LocalName is "role" or "roleFrom" or "timezone" or "precision").Remove();
            Set(field, "to", choice.To);
            Set(field, "split", choice.Split);
            Set(field, "format", Element.Named(choice.To).IsDate ? choice.Format : "");
        }
    }

    public override string ToString() => document + "\n";

    private static List<string> SourcesOf(XElement field) => [.. field.Elements("part").Prepend(field).Select(reader => Get(reader, "from")).Where(from => from != "")];

    private static string Get(XElement? element, string attribute) => element?.Attribute(attribute)?.Value.Replace("$${", "${") ?? "";

    // What is chosen here never reads an environment variable.
    private static void Set(XElement element, string attribute, string value)
    {
        if (Get(element, attribute) != value)
        {
            element.SetAttributeValue(attribute, value == "" ? null : CleanText.KeepingPositions(value).Replace("${", "$${"));
        }
    }

    private XElement NewField(string source)
    {
        var field = new XElement("field", new XAttribute("to", ""));
        Set(field, "from", source);
        Child("mapping").Add(field);
        return field;
    }

    private XElement Child(string name)
    {
        Root.Add(Root.Element(name) is null ? new XElement(name) : null);
        return Root.Element(name)!;
    }
}
