using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Records;

/// <summary>The web addresses in a record that its page makes players or a button of.</summary>
/// <param name="ArchivePage">
/// The record on its archive's own site. It is the first address among the identifiers, sources and plain relations
/// that is not a recording.
/// </param>
internal sealed record RecordLinks(IReadOnlyList<Uri> Audio, IReadOnlyList<Uri> Video, Uri? ArchivePage)
{
    private const int MaxRecordings = 10;

    private static readonly string[] AudioExtensions =
    [
        ".mp3",
        ".m4a",
        ".aac",
        ".ogg",
        ".oga",
        ".opus",
        ".wav",
        ".flac",
    ];
    private static readonly string[] VideoExtensions = [".mp4", ".m4v", ".mov", ".webm", ".ogv"];

    public bool HasMedia => Audio.Count > 0 || Video.Count > 0;

    /// <summary>The first sound recordings, each with its addresses.</summary>
    public IEnumerable<IEnumerable<Uri>> AudioRecordings => GroupIntoRecordings(Audio);

    /// <summary>The first video recordings, each with its addresses.</summary>
    public IEnumerable<IEnumerable<Uri>> VideoRecordings => GroupIntoRecordings(Video);

    public static RecordLinks Collect(Record record)
    {
        var addresses = ParseAddresses(record.Fields).Distinct().ToList();
        var audio = addresses.FindAll(address => HasExtension(address, AudioExtensions));
        var video = addresses.FindAll(address => HasExtension(address, VideoExtensions));

        var references = record.Fields.Where(value => value.Element.Name is "identifier" or "source" or "relation");
        var archivePage = ParseAddresses(references).Except([.. audio, .. video]).FirstOrDefault();
        return new RecordLinks(audio, video, archivePage);
    }

    private static IEnumerable<Uri> ParseAddresses(IEnumerable<Field> values) =>
        values.Select(value => WebAddress.ParseOrNull(value.Text)).OfType<Uri>();

    private static bool HasExtension(Uri address, string[] extensions) =>
        extensions.Any(extension => address.AbsolutePath.EndsWith(extension, StringComparison.OrdinalIgnoreCase));

    /// <summary>
    /// Takes addresses whose paths differ only in their extension for one recording in several formats.
    /// </summary>
    private static IEnumerable<IEnumerable<Uri>> GroupIntoRecordings(IEnumerable<Uri> addresses) =>
        addresses.GroupBy(address => Path.ChangeExtension(address.AbsolutePath, null)).Take(MaxRecordings);
}
