using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Import.Files;
using Opac.Import.Files.Marc;
using Opac.Import.Files.Tables;
using Opac.Import.Files.Tagged;
using Opac.Import.Files.Xml;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Settings;

namespace Opac.Import.Jobs;

/// <summary>Opens a file of records. Its content tells its format, unless the target file names one.</summary>
/// <remarks>
/// To add a format, implement <see cref="IRecordFile"/> in a folder of its own under Files, name it in
/// <see cref="FileFormat"/> and in the target file's schema, and add a line to <see cref="Readers"/>. A new kind of
/// table, with rows and headings, is instead one more source of grids in <see cref="TableDetector"/>.
/// </remarks>
internal static class RecordFiles
{
    /// <summary>The first reader that recognises a file opens it. A file that none recognises is a table.</summary>
    private static readonly FormatReader[] Readers =
    [
        new(FileFormat.Xml, XmlFile.Recognises, (file, _) => XmlFile.Open(file)),
        new(FileFormat.Marc, MarcFile.Recognises, (file, _) => MarcFile.Open(file)),
        new(FileFormat.Tagged, TaggedFile.Recognises, TaggedFile.Open),
    ];

    /// <exception cref="OpacException">The file cannot be read, or does not fit the mapping.</exception>
    public static IRecordFile Open(
        string path,
        LocalCatalogue catalogue,
        ElementSet elements,
        CancellationToken cancellation,
        ReadOptions? options = null
    )
    {
        options ??= ReadOptions.Default;
        if (OpenUnlessTable(path, catalogue.Settings, catalogue.Definition.Mapping, cancellation, options) is { } file)
        {
            return file;
        }

        var table = MappedTable.OpenTable(path, catalogue, cancellation, options.MaxTextBytes);
        return MappedTable.Create(table, catalogue.Definition, elements, cancellation, options.Mode);
    }

    /// <returns>Null if the file is to be read as a table.</returns>
    /// <exception cref="OpacException">The file cannot be read, or does not fit the mapping.</exception>
    public static IRecordFile? OpenUnlessTable(
        string path,
        CatalogueSettings settings,
        IReadOnlyList<FieldRule> mapping,
        CancellationToken cancellation,
        ReadOptions? options = null
    )
    {
        var file = FileContext.Read(path, settings, mapping) with { Options = options ?? ReadOptions.Default };
        if (FindReader(file) is not { } reader)
        {
            return null;
        }

        var opened = reader.Open(file, cancellation);
        if (file.Options.Mode == ReadMode.Update)
        {
            // An update is expected to have nothing for most of the rules, so none of them is checked.
            return new UpdateFile(CheckedFile.Check(opened, mapping: []), mapping);
        }

        return CheckedFile.Check(opened, mapping);
    }

    private static FormatReader? FindReader(FileContext file)
    {
        if (file.Settings.Format is { } format)
        {
            return Array.Find(Readers, reader => reader.Format == format);
        }

        return Array.Find(Readers, reader => reader.Recognises(file));
    }

    /// <summary>How files of one format are recognised and opened.</summary>
    private sealed record FormatReader(
        FileFormat Format,
        Func<FileContext, bool> Recognises,
        Func<FileContext, CancellationToken, IRecordFile> Open
    );
}
