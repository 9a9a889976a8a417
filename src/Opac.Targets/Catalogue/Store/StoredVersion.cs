using Opac.Targets.Catalogue.Edits;

namespace Opac.Targets.Catalogue.Store;

/// <summary>A record as one change left it, in the form that the store has.</summary>
/// <param name="Body">The record that the catalogue shows, or null if it shows none.</param>
/// <param name="EditedLayers">The layers that give that body, or null if no cataloguer had a hand in it.</param>
internal sealed record StoredVersion(string Identifier, byte[]? Body, RecordLayers? EditedLayers = null)
{
    /// <summary>The layers of any version. Each call decodes them again.</summary>
    public RecordLayers Layers =>
        EditedLayers ?? new RecordLayers(Identifier, RecordBody.DecodeFields(Body), RecordEdit.None);

    public static StoredVersion Absent(string identifier) => new(identifier, Body: null);

    public static StoredVersion Of(RecordLayers layers)
    {
        var body = layers.Record is { } record ? RecordBody.Encode(record) : null;
        return new StoredVersion(layers.Identifier, body, layers.Edit.IsEmpty ? null : layers);
    }

    public bool IsSameAs(StoredVersion other)
    {
        if (EditedLayers is not null || other.EditedLayers is not null)
        {
            return Layers.IsSameAs(other.Layers);
        }

        return (Body is null) == (other.Body is null) && Body.AsSpan().SequenceEqual(other.Body);
    }
}
