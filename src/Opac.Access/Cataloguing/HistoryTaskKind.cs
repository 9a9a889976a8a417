namespace Opac.Access.Cataloguing;

/// <summary>What a <see cref="HistoryTask"/> does. The store keeps these numbers.</summary>
internal enum HistoryTaskKind
{
    Undo = 0,

    /// <summary>An undo that also takes back the records that have changed again since.</summary>
    ForcedUndo = 1,
    DeleteHeld = 2,
    KeepHeld = 3,
}
