namespace Opac.Access.Commands;

internal enum ExitStatus
{
    Done = 0,

    /// <summary>An archive failed or was partial, or rows were rejected.</summary>
    DoneInPart = 1,
    NothingDone = 2,
}
