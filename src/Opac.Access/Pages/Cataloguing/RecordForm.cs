using System.Globalization;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.Edits;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>
/// A record's values as a form holds them. It carries all that is needed to show it again, and knows which elements
/// the cataloguer has changed, so that saving leaves all others alone.
/// </summary>
/// <param name="version">The <see cref="EditableRecord.Version"/> that the form started from.</param>
internal sealed class RecordForm(string version)
{
    /// <summary>The value of <see cref="Until"/> in a form that has its elements' last values.</summary>
    public const int End = int.MaxValue;

    private static readonly Element[] ElementsOfNewRecord =
    [
        Element.Title,
        Element.Creator,
        Element.Subject,
        Element.Description,
        Element.Date,
        Element.Language,
    ];

    private readonly SortedDictionary<Element, ElementInput> inputs = new(Record.ElementOrder);

    public string Version => version;

    public IEnumerable<ElementInput> Inputs => inputs.Values;

    /// <summary>The elements that are too large to be in the form with the others. Each has forms of its own.</summary>
    public List<Element> OmittedElements { get; } = [];

    /// <summary>Whether this is a form for one element alone, which may have only some of its values.</summary>
    public bool IsForOneElement { get; private init; }

    /// <summary>The index of the first of an element's values that the form has.</summary>
    public int From { get; private init; }

    /// <summary>The index after the last of an element's values that the form has.</summary>
    public int Until { get; private init; } = End;

    public bool IsChanged => Inputs.Any(input => input.IsChanged);

    public static string NameOfTexts(Element element) => "text:" + element.Name;

    public static string NameOfRoles(Element element) => "role:" + element.Name;

    public static string NameOfStamp(Element element) => "stamp:" + element.Name;

    public static RecordForm ForNewRecord()
    {
        var form = new RecordForm(version: "");
        foreach (var element in ElementsOfNewRecord)
        {
            form.AddRow(element);
        }

        return form;
    }

    /// <summary>Makes the form with all of a record's elements that fit, also those that an edit emptied.</summary>
    public static RecordForm For(EditableRecord record)
    {
        var form = new RecordForm(record.Version);
        var room = new FormRoom();
        var fields = record.Layers.Fields;
        foreach (var element in fields.ListElements().Union(record.Layers.Edit.Elements))
        {
            var values = fields.ValuesOf(element);
            if (room.TryTake(values))
            {
                form.inputs[element] = ElementInput.For(element, values);
            }
            else
            {
                form.OmittedElements.Add(element);
            }
        }

        return form;
    }

    /// <summary>Makes the form with as many of one element's values as fit, from the one at that index.</summary>
    public static RecordForm For(EditableRecord record, Element element, int from)
    {
        var room = new FormRoom();
        var values = record.Layers.Fields.ValuesOf(element);
        var start = Math.Clamp(from, 0, values.Count);
        var fittingCount = values.Skip(start).TakeWhile(value => room.TryTake([value])).Count();
        var end = start + Math.Max(fittingCount, 1);
        return ForValues(record, element, start, until: end < values.Count ? end : End);
    }

    public static RecordForm Read(IFormCollection posted)
    {
        var from = ReadIndex(posted["from"]) ?? 0;
        var form = new RecordForm(posted["version"].ToString())
        {
            IsForOneElement = posted.ContainsKey("from"),
            From = from,
            Until = Math.Max(from, ReadIndex(posted["until"]) ?? End),
        };
        form.OmittedElements.AddRange(ReadElements(posted["omitted"]));
        foreach (var element in ReadElements(posted["element"]))
        {
            var stamp = posted[NameOfStamp(element)].ToString();
            form.inputs[element] = new ElementInput(element, ReadRows(posted, element), stamp);
        }

        return form;
    }

    /// <summary>Whether the element is neither in the form, nor omitted from it.</summary>
    public bool Lacks(Element element) => !inputs.ContainsKey(element) && !OmittedElements.Contains(element);

    /// <summary>Gives an element one more empty row, or its first.</summary>
    public void AddRow(Element element)
    {
        if (Lacks(element))
        {
            inputs[element] = ElementInput.For(element, values: []);
            return;
        }

        inputs.GetValueOrDefault(element)?.Rows.Add(new Field(element, ""));
    }

    /// <summary>Returns a record's fields with the cataloguer's changes.</summary>
    public List<Field> ApplyTo(IReadOnlyList<Field> fields)
    {
        var changedFields = fields.ToList();
        foreach (var input in Inputs.Where(input => input.IsChanged))
        {
            var stored = fields.ValuesOf(input.Element);
            changedFields.RemoveAll(value => value.Element == input.Element);
            changedFields.AddRange([.. stored.Take(From), .. input.ListValues(stored), .. stored.Skip(Until)]);
        }

        return changedFields;
    }

    /// <summary>Makes the form of a record that someone else has changed, with this form's changes in it.</summary>
    public RecordForm RebaseOn(EditableRecord present)
    {
        var form =
            IsForOneElement && inputs.Count > 0 ? ForValues(present, inputs.Keys.First(), From, Until) : For(present);
        foreach (var input in Inputs.Where(input => input.IsChanged))
        {
            form.inputs[input.Element] = input.RebaseOn(SelectValues(present, input.Element));
            form.OmittedElements.Remove(input.Element);
        }

        return form;
    }

    private static RecordForm ForValues(EditableRecord record, Element element, int from, int until)
    {
        var form = new RecordForm(record.Version)
        {
            IsForOneElement = true,
            From = from,
            Until = until,
        };
        form.inputs[element] = ElementInput.For(element, form.SelectValues(record, element));
        return form;
    }

    private static int? ReadIndex(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var index) ? index : null;

    private static IEnumerable<Element> ReadElements(IEnumerable<string?> names) =>
        names.OfType<string>().Distinct().Select(Element.FromName);

    private static List<Field> ReadRows(IFormCollection posted, Element element)
    {
        var roles = posted[NameOfRoles(element)];
        var rows = new List<Field>();
        foreach (var text in posted[NameOfTexts(element)])
        {
            var role = rows.Count < roles.Count ? roles[rows.Count] : null;
            rows.Add(new Field(element, text ?? "", role));
        }

        return rows;
    }

    private List<Field> SelectValues(EditableRecord record, Element element) =>
        [.. record.Layers.Fields.ValuesOf(element).Take(From..Until)];
}
