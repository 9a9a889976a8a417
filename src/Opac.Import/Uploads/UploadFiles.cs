using System.Text.RegularExpressions;
using Opac.Aggregation;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Import.Uploads;

/// <summary>
/// Keeps each upload's file and rejected rows in a folder of its own. With PostgreSQL they are also in the database,
/// from where any node fetches them. Thread-safe.
/// </summary>
internal sealed partial class UploadFiles(SiteDatabase database)
{
    public const long MaxBytes = 4 * BytesPerGigabyte;

    private const long BytesPerGigabyte = 1024 * 1024 * 1024;
    private const int BytesPerPart = 4 * 1024 * 1024;
    private const int MaxFileNameLength = 60;
    private const int MaxSentNameLength = 255;

    private static readonly TimeSpan MaxArrivalTime = TimeSpan.FromDays(1);

    private readonly string root = Path.Combine(database.Location.DataFolder, "uploads");

    public static RequestException TooLarge =>
        new(LocalizableText.Of("The file is larger than the limit of {0} GB.", MaxBytes / BytesPerGigabyte));

    /// <summary>Returns a name that is harmless in a path on any system, since browsers send what they like.</summary>
    public static string SanitiseFileName(string sent)
    {
        var name = UnsafeCharacterPattern().Replace(RemoveFolders(sent).Normalize(), "_").Trim('.', ' ');
        if (name.Length == 0)
        {
            return "file";
        }

        // A long name loses its start, so that it keeps its extension.
        return name.Length > MaxFileNameLength ? name[^MaxFileNameLength..] : name;
    }

    /// <summary>Returns a file's name as its sender knows it, to be shown but never used in a path.</summary>
    public static string? CleanSentName(string sent)
    {
        var name = CleanText.Excerpt(CleanText.ToSingleLine(RemoveFolders(sent)), MaxSentNameLength);
        return name == "" ? null : name;
    }

    public static async Task StoreAsync(string path, Stream content, CancellationToken cancellation)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        await using var file = File.Create(path);
        await content.CopyToAsync(file, cancellation);
    }

    /// <summary>Returns where an upload's file is on this node, or will be.</summary>
    public string PathOf(Upload upload) => Path.Combine(root, upload.Id, "file", upload.FileName);

    /// <summary>
    /// Returns the path of an upload's rejected rows. Each run has a file of its own, so that no node serves an old
    /// one.
    /// </summary>
    public string RejectedRowsPathOf(Upload upload) => Path.Combine(root, upload.Id, $"rejected-{upload.Runs}.csv");

    /// <summary>Replaces the server's path to an upload's file in a message with the file's name.</summary>
    public string HidePath(Upload upload, string message) =>
        message.Replace(PathOf(upload), upload.FileName, StringComparison.Ordinal);

    /// <summary>Lets other nodes fetch one of an upload's files, if that file exists.</summary>
    public void Share(Upload upload, string path)
    {
        if (!database.Location.IsShared || !File.Exists(path))
        {
            return;
        }

        const string Sql = "INSERT INTO upload_parts VALUES (@Id, @name, @number, @content)";
        using var file = File.OpenRead(path);
        var name = SharedNameOf(path);
        var buffer = new byte[BytesPerPart];
        for (var number = 0; ; number++)
        {
            var length = file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
            if (length == 0)
            {
                return;
            }

            var content = buffer[..length];
            database.Execute(
                Sql,
                new
                {
                    upload.Id,
                    name,
                    number,
                    content,
                }
            );
        }
    }

    /// <summary>Returns the path of an upload's file, which is fetched first if another node received it.</summary>
    public string FetchUploadedFile(Upload upload) => Fetch(upload, PathOf(upload));

    /// <summary>Fetches one of an upload's files from the database, unless this node has it.</summary>
    /// <returns>The same path.</returns>
    public string Fetch(Upload upload, string path)
    {
        if (database.Location.IsShared && !File.Exists(path))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            AtomicFile.Write(path, ReadParts(upload, SharedNameOf(path)));
        }

        return path;
    }

    /// <summary>Deletes the file that was uploaded. Its rejected rows stay.</summary>
    public void DeleteUploadedFile(Upload upload)
    {
        const string Sql = "DELETE FROM upload_parts WHERE upload = @Id AND name = @name";
        var path = PathOf(upload);
        File.Delete(path);
        database.Execute(Sql, new { upload.Id, name = SharedNameOf(path) });
    }

    /// <summary>Deletes all files of an upload, in the database and on this node.</summary>
    public void Delete(string id)
    {
        database.Execute("DELETE FROM upload_parts WHERE upload = @id", new { id });
        var folder = Path.Combine(root, id);
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    /// <summary>Deletes what this node has of any other uploads, unless it may still be arriving.</summary>
    public void DeleteAllExcept(IReadOnlyCollection<string> ids)
    {
        if (!Directory.Exists(root))
        {
            return;
        }

        foreach (var folder in new DirectoryInfo(root).GetDirectories())
        {
            if (!ids.Contains(folder.Name) && folder.LastWriteTimeUtc < DateTime.UtcNow - MaxArrivalTime)
            {
                Delete(folder.Name);
            }
        }
    }

    private static string RemoveFolders(string sent) => sent[(sent.LastIndexOfAny(['/', '\\']) + 1)..];

    private IEnumerable<byte[]> ReadParts(Upload upload, string name)
    {
        const string Sql = "SELECT content FROM upload_parts WHERE upload = @Id AND name = @name AND number = @number";
        for (var number = 0; ; number++)
        {
            var rows = database.List<byte[]>(
                Sql,
                new
                {
                    upload.Id,
                    name,
                    number,
                }
            );
            if (rows.Count == 0)
            {
                yield break;
            }

            yield return rows[0];
        }
    }

    /// <summary>Returns the name of a file in the database, which is the same on every node and system.</summary>
    private string SharedNameOf(string path) =>
        Path.GetRelativePath(root, path).Replace(Path.DirectorySeparatorChar, '/');

    [GeneratedRegex(@"[^\p{L}\p{Nd} ()._-]")]
    private static partial Regex UnsafeCharacterPattern();
}
