using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Formats;

namespace Opac.Import.Files;

/// <summary>All that the reader of a format is given to recognise a file and to open it.</summary>
/// <param name="Head">The first bytes of the file.</param>
internal sealed record FileContext(
    string Path,
    byte[] Head,
    CatalogueSettings Settings,
    IReadOnlyList<FieldRule> Mapping
)
{
    /// <summary>How many bytes of a file are looked at to tell its format.</summary>
    public const int HeadLength = 1 << 16;

    public ReadOptions Options { get; init; } = ReadOptions.Default;

    /// <summary>Maps the file's records, by the catalogue's mapping or by the one built in for their format.</summary>
    public RecordFormats Formats { get; } = new(Mapping, needsIdentifier: true) { TrustsOwnMapping = true };

    /// <summary>The tags, paths or columns that the mapping reads.</summary>
    public IReadOnlyList<string> Sources { get; } = [.. Mapping.SelectMany(rule => rule.Sources).Distinct()];

    /// <summary>
    /// The head as text, without leading white space. It is read as Latin-1 unless it has a byte-order mark, which is
    /// good enough to recognise markup and tags.
    /// </summary>
    public string HeadText => field ??= DecodeHead();

    /// <exception cref="OpacException">The file cannot be read.</exception>
    public static FileContext Read(string path, CatalogueSettings settings, IReadOnlyList<FieldRule> mapping) =>
        new(path, InputFile.ReadHead(path, HeadLength), settings, mapping);

    private string DecodeHead()
    {
        using var reader = new StreamReader(new MemoryStream(Head), Encoding.Latin1);
        return reader.ReadToEnd().TrimStart();
    }
}
