namespace Opac.Access.Commands;

/// <summary>How a command ended. The number is the exit status of the process.</summary>
internal enum ExitStatus
{
    Done = 0,

    /// <summary>An archive failed or was partial, rows were rejected, or something was left undone.</summary>
    DoneInPart = 1,

    /// <summary>An error, a failure or a signal stopped the command.</summary>
    NothingDone = 2,
}
