namespace Opac.Import.Files;

/// <summary>A file that holds nothing, and so has no format.</summary>
internal sealed class EmptyFile(string path) : IRecordFile
{
    public string Path => path;

    public string Description => "empty";

    public string Unit => "row";

    public IReadOnlyList<string> Warnings => [];

    public IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false) => [];
}
