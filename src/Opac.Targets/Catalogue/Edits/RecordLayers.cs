using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Edits;

/// <summary>
/// A record as its two layers: what its source gives, and the cataloguers' edit on top. Imports and harvests change
/// only the first, and cataloguers only the second.
/// </summary>
/// <param name="Source">
/// The fields that imports or harvests last brought, or null if the source lacks the record.
/// </param>
internal sealed record RecordLayers(string Identifier, IReadOnlyList<Field>? Source, RecordEdit Edit)
{
    /// <summary>
    /// Whether the catalogue shows the record. An edit of a record that its source has dropped is kept, and holds
    /// again if the record returns.
    /// </summary>
    public bool Exists => !Edit.IsWithdrawn && (Source is not null || Edit.IsHandMade);

    /// <summary>The fields that the layers give together, whether the record exists or not.</summary>
    public IReadOnlyList<Field> Fields
    {
        get
        {
            var editedElements = Edit.Elements.ToHashSet();
            var fromSource = SourceFields.Where(value => !editedElements.Contains(value.Element));
            return new Record(Identifier, fromSource.Concat(Edit.Values)).Fields;
        }
    }

    /// <summary>The record that the catalogue shows, or null if it shows none.</summary>
    public Record? Record => Exists ? new Record(Identifier, Fields) : null;

    private IReadOnlyList<Field> SourceFields => Source ?? [];

    /// <summary>Returns the layers of an identifier that neither the source nor a cataloguer knows.</summary>
    public static RecordLayers Absent(string identifier) => new(identifier, Source: null, RecordEdit.None);

    /// <summary>Edits those elements in which these fields differ from the record's.</summary>
    public RecordLayers WithFields(IReadOnlyList<Field> fields)
    {
        var edit = Edit;
        foreach (var change in ElementChange.Between(Fields, fields))
        {
            edit = edit.WithElement(change.Element, change.After, SourceFields.ValuesOf(change.Element));
        }

        return this with
        {
            Edit = edit,
        };
    }

    /// <summary>Makes the record exist. If its source lacks it, it becomes a hand-made one.</summary>
    public RecordLayers Reinstate() =>
        this with
        {
            Edit = Edit with { IsWithdrawn = false, IsHandMade = Edit.IsHandMade || Source is null },
        };

    public RecordLayers Withdraw() => this with { Edit = Edit with { IsWithdrawn = true } };

    /// <summary>Settles a conflict for the edit, which stands until the source changes that element again.</summary>
    public RecordLayers KeepEdit(Element element) =>
        this with
        {
            Edit = Edit.WithElement(element, Fields.ValuesOf(element), SourceFields.ValuesOf(element)),
        };

    /// <summary>Settles a conflict for the source, which that element follows from then on.</summary>
    public RecordLayers TakeSource(Element element) => this with { Edit = Edit.WithoutElement(element) };

    /// <summary>Takes an earlier change back in the layers that it touched. Another layer stays as it is.</summary>
    public RecordLayers TakeBack(RecordLayers before, RecordLayers after) =>
        this with
        {
            Source = before.HasSameSource(after) ? Source : before.Source,
            Edit = before.Edit.IsSameAs(after.Edit) ? Edit : before.Edit,
        };

    public List<EditConflict> FindConflicts()
    {
        if (Source is null || !Exists)
        {
            return [];
        }

        var conflicts = new List<EditConflict>();
        foreach (var element in Edit.Elements)
        {
            var original = Edit.HiddenValues.ValuesOf(element);
            var edited = Edit.Values.ValuesOf(element);
            var latest = Source.ValuesOf(element);
            if (!latest.SequenceEqual(original) && !latest.SequenceEqual(edited))
            {
                conflicts.Add(new EditConflict(element, original, edited, latest));
            }
        }

        return conflicts;
    }

    public bool IsSameAs(RecordLayers other) => HasSameSource(other) && Edit.IsSameAs(other.Edit);

    private bool HasSameSource(RecordLayers other) =>
        (Source is null) == (other.Source is null) && SourceFields.SequenceEqual(other.SourceFields);
}
