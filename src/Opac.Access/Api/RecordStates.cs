using Opac.Targets.Catalogue.History;

namespace Opac.Access.Api;

/// <summary>The words by which JSON and SOAP tell whether a catalogue shows a record.</summary>
internal static class RecordStates
{
    public const string Description = "present; withdrawn, by a cataloguer; or deleted, by its source or an undo.";

    public static string NameOf(EditableRecord record)
    {
        if (record.Layers.Exists)
        {
            return "present";
        }

        return record.Layers.Edit.IsWithdrawn ? "withdrawn" : "deleted";
    }
}
