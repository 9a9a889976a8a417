namespace Opac.Tests.Support;

/// <summary>
/// The exit codes of Opac's commands besides zero. Scripts rely on the numbers, so the tests state them for themselves.
/// </summary>
internal static class ExitCodes
{
    /// <summary>An archive failed or was partial, or rows were rejected.</summary>
    public const int DoneInPart = 1;

    public const int NothingDone = 2;
}
