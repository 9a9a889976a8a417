namespace Opac.Tests.Support;

/// <summary>How a command or a process ended: its exit code, its standard output and its standard error.</summary>
internal sealed record CommandResult(int Exit, string Output, string Error)
{
    /// <summary>The output on one line, with each run of white space as one space.</summary>
    public string FlatOutput => WhiteSpace.Collapse(Output);
}
