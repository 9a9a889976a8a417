namespace Opac.Aggregation.Storage;

/// <summary>Tells whether a file has changed, without reading it.</summary>
internal static class FileVersion
{
    /// <summary>Returns a text that changes whenever the file, or the one that it links to, is saved.</summary>
    public static string Read(string path)
    {
        try
        {
            var link = new FileInfo(path);
            var file = link.LinkTarget is null ? link : (FileInfo)link.ResolveLinkTarget(returnFinalTarget: true)!;
            return FormattableString.Invariant($"{link.Name} {file.Length} {file.LastWriteTimeUtc:O}");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return "missing";
        }
    }
}
