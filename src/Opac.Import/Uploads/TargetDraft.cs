using System.Xml.Linq;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files.Tables;

namespace Opac.Import.Uploads;

/// <summary>
/// Changes a catalogue's target file by the choices that the console offers, and leaves alone whatever else it says.
/// </summary>
internal sealed class TargetDraft(string text)
{
    /// <summary>The attributes of <c>&lt;file&gt;</c> that can be chosen.</summary>
    public static readonly string[] FileSettingNames = ["header", "sheet", "separator", "encoding"];

    private const int MaxNameLength = 200;

    // In a target file, "${" starts the name of an environment variable. What is chosen here never reads one.
    private const string VariableStart = "${";
    private const string EscapedVariableStart = "$${";

    private static readonly string[] ElementSpecificAttributes = ["role", "roleFrom", "timezone", "precision"];

    private readonly XDocument document = XDocument.Parse(text);

    public string Name
    {
        get => Root.Element("name")?.Value ?? "";
        set => GetOrAddChild("name").Value = CleanText.Excerpt(value, MaxNameLength);
    }

    public string Language
    {
        get => Root.Element("language")?.Value ?? "";
        set => GetOrAddChild("language").Value = CleanText.Excerpt(value);
    }

    /// <summary>The groups that may search the catalogue. It is empty if everyone may.</summary>
    public string Groups
    {
        get => GetAttribute(Root.Element("access"), "groups");
        set
        {
            Root.Element("access")?.Remove();
            var groups = CleanText.Of(value);
            if (groups != "")
            {
                Root.Add(new XElement("access"));
                SetAttribute(GetOrAddChild("access"), "groups", groups);
            }
        }
    }

    private XElement Root => document.Root!;

    /// <summary>Returns an attribute of <c>&lt;file&gt;</c>, or an empty string if it is absent.</summary>
    public string GetFileSetting(string name) => GetAttribute(Root.Element("file"), name);

    /// <summary>Sets an attribute of <c>&lt;file&gt;</c>, or removes it if the value is empty.</summary>
    /// <returns>Whether that changed anything.</returns>
    public bool SetFileSetting(string name, string value)
    {
        if (GetFileSetting(name) == value)
        {
            return false;
        }

        SetAttribute(GetOrAddChild("file"), name, value);
        return true;
    }

    /// <summary>Replaces the mapping's fields that read the file. Those with fixed values stay.</summary>
    public void ReplaceColumnFields(IEnumerable<XNode> fields)
    {
        var mapping = GetOrAddChild("mapping");
        mapping.Nodes().Where(node => node is not XElement field || ReadsFile(field)).Remove();
        mapping.Add(fields);
    }

    /// <summary>
    /// Returns a line for each field that reads the file, and for each column that no field reads. They are in the
    /// order of the table's columns, after the fields whose column it lacks.
    /// </summary>
    public List<MappingLine> ListMappingLines(Table table)
    {
        const int BeforeAllColumns = -1;
        var mappedLines = ListMappedLines(table);
        var unmappedColumns = Enumerable.Range(0, table.Width).Except(mappedLines.SelectMany(line => line.Columns));
        var unmappedLines = unmappedColumns.Select(column => DescribeUnmappedColumn(table, column));
        var lines = mappedLines.Concat(unmappedLines.DistinctBy(line => line.Choice.Source));
        return [.. lines.OrderBy(line => line.Columns.FirstOrDefault(BeforeAllColumns))];
    }

    /// <summary>Adds, changes and removes the mapping's fields as the choices say.</summary>
    /// <exception cref="ConcurrentEditException">The choices were made on another state of this draft.</exception>
    public void Apply(IEnumerable<ColumnChoice> choices)
    {
        var originalFields = ListFields();
        foreach (var choice in choices)
        {
            if (choice.FieldIndex is { } index)
            {
                ApplyToField(GetChosenField(originalFields, index, choice.Source), choice);
            }
            else if (choice.To != "")
            {
                ApplyToField(AddField(choice.Source), choice);
            }
        }
    }

    /// <summary>Whether a column fills an element that it does not fill in the saved mapping.</summary>
    public bool HasChosenColumns(TargetDraft saved) => ListChosenFields(saved).Count > 0;

    /// <summary>
    /// Puts the columns that have been chosen for an element in the place of its fields whose columns the table lacks.
    /// </summary>
    public void ReplaceAbsentFields(TargetDraft saved, Table table)
    {
        var absentByElement = ListFields().Where(field => LacksColumn(table, field)).ToLookup(ElementOf);
        var standIns = ListChosenFields(saved).Where(field => !LacksColumn(table, field));
        foreach (var chosen in standIns.GroupBy(ElementOf))
        {
            if (absentByElement[chosen.Key].FirstOrDefault() is not { } firstAbsent)
            {
                continue;
            }

            // The place matters, since the first identifier says which record is meant.
            chosen.Remove();
            firstAbsent.AddBeforeSelf(chosen);
            absentByElement[chosen.Key].Remove();
        }
    }

    public override string ToString() => document + "\n";

    private List<XElement> ListChosenFields(TargetDraft saved)
    {
        var savedSourcesByElement = saved.ListFields().ToLookup(ElementOf, JoinSources);
        return ListFields().FindAll(field => !savedSourcesByElement[ElementOf(field)].Contains(JoinSources(field)));
    }

    private static string ElementOf(XElement field) => GetAttribute(field, "to");

    private List<MappingLine> ListMappedLines(Table table)
    {
        var lines = new List<MappingLine>();
        foreach (var (index, field) in ListFields().Index())
        {
            if (ReadsFile(field))
            {
                var columns = SourcesOf(field).SelectMany(table.FindColumns).Where(column => column < table.Width);
                var isMissing = !IsOptional(field) && LacksColumn(table, field);
                lines.Add(new MappingLine(DescribeField(field, index), [.. columns]) { IsMissing = isMissing });
            }
        }

        return lines;
    }

    private static bool IsOptional(XElement field) => GetAttribute(field, "optional") is "true" or "1";

    private static bool LacksColumn(Table table, XElement field) =>
        SourcesOf(field).Exists(source => !table.HasColumn(source));

    private static ColumnChoice DescribeField(XElement field, int index) =>
        new(
            index,
            JoinSources(field),
            GetAttribute(field, "to"),
            GetAttribute(field, "split"),
            GetAttribute(field, "format")
        );

    private static MappingLine DescribeUnmappedColumn(Table table, int column)
    {
        var heading = table.Headings?.All[column];
        var source = string.IsNullOrEmpty(heading) ? $"{column + 1}" : heading;
        return new MappingLine(new ColumnChoice(FieldIndex: null, source), [column]);
    }

    /// <summary>Returns the field at that index, if it is still in the mapping and still reads that source.</summary>
    private static XElement GetChosenField(List<XElement> fields, int index, string source)
    {
        var field = fields.ElementAtOrDefault(index);
        if (field?.Parent is null || JoinSources(field) != source)
        {
            throw new ConcurrentEditException();
        }

        return field;
    }

    private static void ApplyToField(XElement field, ColumnChoice choice)
    {
        if (choice.To == "")
        {
            field.Remove();
            return;
        }

        if (GetAttribute(field, "to") != choice.To)
        {
            // These attributes suited the element that the field was mapped to before.
            field.Attributes().Where(IsElementSpecific).Remove();
        }

        SetAttribute(field, "to", choice.To);
        SetAttribute(field, "split", choice.Split);
        SetAttribute(field, "format", Element.FromName(choice.To).IsDate ? choice.Format : "");
    }

    private static bool IsElementSpecific(XAttribute attribute) =>
        ElementSpecificAttributes.Contains(attribute.Name.LocalName);

    private XElement AddField(string source)
    {
        // The empty attribute makes "to" the first one in the file.
        var field = new XElement("field", new XAttribute("to", ""));
        SetAttribute(field, "from", source);
        GetOrAddChild("mapping").Add(field);
        return field;
    }

    private List<XElement> ListFields() => [.. Root.Elements("mapping").Elements("field")];

    private XElement GetOrAddChild(string name)
    {
        var child = Root.Element(name);
        if (child is null)
        {
            child = new XElement(name);
            Root.Add(child);
        }

        return child;
    }

    private static bool ReadsFile(XElement field) => SourcesOf(field).Count > 0;

    private static string JoinSources(XElement field) => string.Join(" + ", SourcesOf(field));

    /// <summary>Returns the columns that a field and its parts read.</summary>
    private static List<string> SourcesOf(XElement field)
    {
        var fieldAndParts = field.Elements("part").Prepend(field);
        return [.. fieldAndParts.Select(element => GetAttribute(element, "from")).Where(source => source != "")];
    }

    private static string GetAttribute(XElement? element, string name) =>
        element?.Attribute(name)?.Value.Replace(EscapedVariableStart, VariableStart) ?? "";

    /// <summary>Sets an attribute, or removes it if the value is empty. An unchanged one stays as written.</summary>
    private static void SetAttribute(XElement element, string name, string value)
    {
        if (GetAttribute(element, name) == value)
        {
            return;
        }

        var escaped =
            value == "" ? null : CleanText.ReplaceHarmfulCharacters(value).Replace(VariableStart, EscapedVariableStart);
        element.SetAttributeValue(name, escaped);
    }
}
