namespace Opac.Tests.Support;

/// <summary>How a command or a process ended: its exit code, its standard output and its standard error.</summary>
internal sealed record Ended(int Exit, string Output, string Error)
{
    /// <summary>The output on one line, with each run of white space as one space.</summary>
    public string Flat => WhiteSpace.Collapse(Output);
}
