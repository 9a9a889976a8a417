namespace Opac.Aggregation.Storage;

/// <summary>Replaces a file whole or not at all.</summary>
internal static class AtomicFile
{
    public static async Task<T> WriteAsync<T>(string path, Func<Stream, Task<T>> write, bool isPrivate = false)
    {
        path = new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName : Path.GetFullPath(path);
        var draft = $"{path}.{Guid.NewGuid():N}.part";
        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw new OpacException($"There is no folder {Path.GetDirectoryName(path)}.");
        }

        try
        {
            T result;
            using (var output = isPrivate ? CreatePrivate(draft) : File.Create(draft))
            {
                if (File.Exists(path) && !OperatingSystem.IsWindows())
                {
                    File.SetUnixFileMode(output.SafeFileHandle, File.GetUnixFileMode(path));
                }

                result = await write(output);
                output.Flush(flushToDisk: true);
            }

            File.Move(draft, path, overwrite: true);
            return result;
        }
        finally
        {
            File.Delete(draft);
        }
    }

    public static void Write(string path, params IEnumerable<byte[]> parts) => WriteAsync(path, output =>
    {
        foreach (var part in parts)
        {
            output.Write(part);
        }

        return Task.FromResult(output.Length);
    }).GetAwaiter().GetResult();

    /// <summary>A new file that only its owner may read.</summary>
    public static FileStream CreatePrivate(string path) => OperatingSystem.IsWindows()
        ? new FileStream(path, FileMode.CreateNew)
        : new FileStream(path, new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite });
}
