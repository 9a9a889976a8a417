using System.Text.RegularExpressions;
using Opac.Aggregation;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Import.Uploads;

/// <summary>Each upload's file and rejected rows, in a folder of its own. In PostgreSQL they are also in the database, from where any node fetches them. Thread-safe.</summary>
internal sealed partial class UploadFiles(SiteDatabase database)
{
    public const long MostBytes = 4L << 30;

    private const int PartBytes = 4 << 20;

    private readonly string root = Path.Combine(database.Location.DataFolder, "uploads");

    public static RequestException TooLarge => new(LocalizableText.Of("The file is larger than the limit of {0} GB.", MostBytes >> 30));

    /// <summary>A name that is harmless in a path on any system, since browsers send what they like.</summary>
    public static string PlainName(string sent) =>
        Unsafe().Replace(sent[(sent.LastIndexOfAny(['/', '\\']) + 1)..].Normalize(), "_").Trim('.', ' ') is { Length: > 0 } name ? name[Math.Max(0, name.Length - 60)..] : "file";

    public static async Task StoreAsync(string path, Stream content, CancellationToken cancellation)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        await using var file = File.Create(path);
        await content.CopyToAsync(file, cancellation);
    }

    /// <summary>Where its file is on this node, or will be.</summary>
    public string PathOf(Upload upload) => Path.Combine(root, upload.Id, "file", upload.FileName);

    /// <summary>Each run has a file of its own, so that no node keeps an old one.</summary>
    public string RejectedRowsOf(Upload upload) => Path.Combine(root, upload.Id, $"rejected-{upload.Runs}.csv");

    /// <summary>A message without the server's path to the file.</summary>
    public string Plain(Upload upload, string message) => message.Replace(PathOf(upload), upload.FileName, StringComparison.Ordinal);

    /// <summary>Lets other nodes fetch one of an upload's files, if that exists.</summary>
    public void Share(Upload upload, string path)
    {
        using var file = database.Location.IsShared && File.Exists(path) ? File.OpenRead(path) : Stream.Null;
        var buffer = new byte[file.Length == 0 ? 0 : PartBytes];
        for (var number = 0; file.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is > 0 and var count; number++)
        {
            database.Execute("INSERT INTO upload_parts VALUES (@Id, @name, @number, @content)", new { upload.Id, name = NameOf(path), number, content = buffer[..count] });
        }
    }

    /// <returns>The path, once the file is on this node.</returns>
    public string Fetched(Upload upload, string path)
    {
        if (database.Location.IsShared && !File.Exists(path))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            AtomicFile.Write(path, Enumerable.Range(0, int.MaxValue).Select(number => database.List<byte[]>(
                "SELECT content FROM upload_parts WHERE upload = @Id AND name = @name AND number = @number", new { upload.Id, name = NameOf(path), number }))
                .TakeWhile(found => found.Count > 0).Select(found => found[0]));
        }

        return path;
    }

    /// <summary>Its rejected rows stay.</summary>
    public void DeleteFile(Upload upload)
    {
        File.Delete(PathOf(upload));
        database.Execute("DELETE FROM upload_parts WHERE upload = @Id AND name = @name", new { upload.Id, name = NameOf(PathOf(upload)) });
    }

    public void Delete(string id)
    {
        database.Execute("DELETE FROM upload_parts WHERE upload = @id", new { id });
        if (Directory.Exists(Path.Combine(root, id)))
        {
            Directory.Delete(Path.Combine(root, id), recursive: true);
        }
    }

    /// <summary>Deletes what this node has of uploads that are not among these, unless it may still be arriving.</summary>
    public void KeepOnly(IReadOnlyCollection<string> ids) => (Directory.Exists(root) ? new DirectoryInfo(root).GetDirectories() : [])
        .Where(folder => !ids.Contains(folder.Name) && folder.LastWriteTimeUtc < DateTime.UtcNow.AddDays(-1)).ToList().ForEach(folder => Delete(folder.Name));

    [GeneratedRegex(@"[^\p{L}\p{Nd} ()._-]")]
    private static partial Regex Unsafe();

    private string NameOf(string path) => Path.GetRelativePath(root, path).Replace(Path.DirectorySeparatorChar, '/');
}
