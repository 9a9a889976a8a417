namespace Opac.Aggregation.Storage;

internal static class FileVersion
{
    /// <summary>Differs whenever the file, or the one that it links to, has been saved.</summary>
    public static string Of(string path)
    {
        try
        {
            var link = new FileInfo(path);
            var file = link.LinkTarget is null ? link : (FileInfo)link.ResolveLinkTarget(returnFinalTarget: true)!;
            return FormattableString.Invariant($"{link.Name} {file.Length} {file.LastWriteTimeUtc:O}");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return "missing";
        }
    }
}
