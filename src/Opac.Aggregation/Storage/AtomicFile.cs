namespace Opac.Aggregation.Storage;

/// <summary>Replaces a file whole or not at all, by writing a draft beside it and then renaming that.</summary>
internal static class AtomicFile
{
    /// <summary>
    /// Replaces or creates a file, and returns what <paramref name="write"/> returns. A replaced file keeps its Unix
    /// permissions, and a symbolic link stays a link.
    /// </summary>
    /// <param name="isPrivate">Whether only its owner may read a new file.</param>
    /// <exception cref="OpacException">The file's folder does not exist.</exception>
    public static async Task<T> WriteAsync<T>(string path, Func<Stream, Task<T>> write, bool isPrivate = false)
    {
        var finalPath = ResolveLinks(path);
        var folder = Path.GetDirectoryName(finalPath);
        if (!Directory.Exists(folder))
        {
            throw new OpacException($"There is no folder {folder}.");
        }

        var draftPath = $"{finalPath}.{Guid.NewGuid():N}.part";
        try
        {
            T result;
            using (var draft = isPrivate ? CreatePrivate(draftPath) : File.Create(draftPath))
            {
                CopyPermissions(finalPath, draft);
                result = await write(draft);
                draft.Flush(flushToDisk: true);
            }

            File.Move(draftPath, finalPath, overwrite: true);
            return result;
        }
        finally
        {
            File.Delete(draftPath);
        }
    }

    /// <summary>Replaces or creates a file that holds the parts, one after the other.</summary>
    public static void Write(string path, params IEnumerable<byte[]> parts)
    {
        // Nothing here is asynchronous, so the task is complete when it is returned.
        WriteAsync(path, WriteParts).GetAwaiter().GetResult();

        Task<long> WriteParts(Stream output)
        {
            foreach (var part in parts)
            {
                output.Write(part);
            }

            return Task.FromResult(output.Length);
        }
    }

    /// <summary>Creates a new file that, except on Windows, only its owner may read.</summary>
    public static FileStream CreatePrivate(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return new FileStream(path, FileMode.CreateNew);
        }

        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
        };
        return new FileStream(path, options);
    }

    private static string ResolveLinks(string path)
    {
        var file = new FileInfo(path);
        if (file.LinkTarget is null)
        {
            return Path.GetFullPath(path);
        }

        return file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static void CopyPermissions(string originalPath, FileStream draft)
    {
        if (File.Exists(originalPath) && !OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(draft.SafeFileHandle, File.GetUnixFileMode(originalPath));
        }
    }
}
