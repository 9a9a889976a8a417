namespace Opac.Tests.Resilience;

/// <summary>
/// Caps the real executable's heap at 256 MB. That is too little to hold what is past a limit many times over, so a
/// limit that is checked too late ends the process.
/// </summary>
internal static class SmallHeap
{
    public static Dictionary<string, string> Variables => new() { ["DOTNET_GCHeapHardLimit"] = "0x10000000" };

    /// <summary>Runs a command to its end in the real executable.</summary>
    public static CommandResult Run(Workspace site, params string[] arguments) =>
        Processes.WaitForResult(site.StartExecutable(Variables, arguments));
}
