using System.IO.Compression;
using System.Text.Json;
using System.Text.RegularExpressions;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Translation;

namespace Opac.Import.Uploads;

/// <summary>Keeps each upload, its state and its rejected rows in a folder of its own, for a week. Thread-safe.</summary>
internal sealed partial class UploadFolder(string dataFolder)
{
    public const long MostBytes = 4L << 30, MostUnpackedBytes = 16L << 30, MostSharedTextBytes = 1L << 30;
    public const int DaysKept = 7;

    private const string StateFile = "upload.json";

    private readonly string root = Path.Combine(dataFolder, "uploads");

    public static RequestException TooLarge => new(Wording.Of("The file is larger than the limit of {0} GB.", MostBytes >> 30));

    /// <summary>The latest first.</summary>
    public List<Upload> All => [.. Ids.Select(Find).OfType<Upload>().OrderByDescending(upload => upload.At)];

    private IEnumerable<string> Ids => Directory.Exists(root) ? new DirectoryInfo(root).GetDirectories().Select(folder => folder.Name).Where(id => ValidId().IsMatch(id)) : [];

    /// <summary>A name that is harmless in a path on any system, since browsers send what they like.</summary>
    public static string PlainName(string sent) =>
        Unsafe().Replace(sent[(sent.LastIndexOfAny(['/', '\\']) + 1)..].Normalize(), "_").Trim('.', ' ') is { Length: > 0 } name ? name[Math.Max(0, name.Length - 60)..] : "file";

    public string FileOf(Upload upload) => Path.Combine(root, upload.Id, "file", upload.FileName);

    public string RejectedRowsOf(Upload upload) => Path.Combine(root, upload.Id, "rejected.csv");

    /// <summary>A message without the server's path to the file.</summary>
    public string Plain(Upload upload, string message) => message.Replace(FileOf(upload), upload.FileName, StringComparison.Ordinal);

    public Upload? Find(string id)
    {
        try
        {
            return ValidId().IsMatch(id) ? JsonSerializer.Deserialize<Upload>(File.ReadAllBytes(Path.Combine(root, id, StateFile))) : null;
        }
        catch (Exception fault) when (fault is IOException or JsonException)
        {
            // It is still arriving, or is gone.
            return null;
        }
    }

    /// <exception cref="RequestException">The file is past a limit.</exception>
    public static async Task StoreAsync(string path, Stream content, CancellationToken cancellation)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        await using var file = File.Create(path);
        await content.CopyToAsync(file, cancellation);
        CheckUnpackedSize(file.Length > MostBytes ? throw TooLarge : file);
    }

    public Task SaveAsync(Upload upload) => WholeFile.WriteAsync(Path.Combine(root, upload.Id, StateFile), JsonSerializer.SerializeToUtf8Bytes(upload));

    public void Delete(string id)
    {
        if (Directory.Exists(Path.Combine(root, id)))
        {
            Directory.Delete(Path.Combine(root, id), recursive: true);
        }
    }

    public void DeleteOld(DateTime now) => Ids.Where(id => Directory.GetLastWriteTimeUtc(Path.Combine(root, id)) < now.AddDays(-DaysKept)).ToList().ForEach(Delete);

    // .NET unpacks no more than a part's declared size, so the declarations can be believed.
    private static void CheckUnpackedSize(FileStream file)
    {
        try
        {
            using var zip = new ZipArchive(file, ZipArchiveMode.Read, leaveOpen: true);
            // Sheets are streamed. The other parts are held in memory.
            var held = zip.Entries.Where(part => !part.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)).Sum(part => (double)part.Length);
            if (zip.Entries.Sum(part => (double)part.Length) > MostUnpackedBytes || held > MostSharedTextBytes)
            {
                throw new RequestException(Wording.Of(
                    "Unpacked, the workbook is past the limit of {0} GB, or of {1} GB outside its sheets. Save it as CSV.", MostUnpackedBytes >> 30, MostSharedTextBytes >> 30));
            }
        }
        catch (InvalidDataException)
        {
            // It is not packed.
        }
    }

    [GeneratedRegex(@"^[0-9a-f]{32}\z")]
    private static partial Regex ValidId();

    [GeneratedRegex(@"[^\p{L}\p{Nd} ()._-]")]
    private static partial Regex Unsafe();
}
