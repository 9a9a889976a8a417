namespace Opac.Tests.Support;

internal sealed record Ended(int Exit, string Output, string Error)
{
    /// <summary>The output with each run of white space as one space.</summary>
    public string Flat => string.Join(' ', Output.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));
}
