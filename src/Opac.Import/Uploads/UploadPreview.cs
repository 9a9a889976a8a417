using Opac.Aggregation;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Import.Files.Tables;
using Opac.Import.Jobs;

namespace Opac.Import.Uploads;

/// <summary>
/// An upload's first rows, and what its draft makes of them. Whatever could not be worked out is null, and
/// <see cref="Error"/> says why.
/// </summary>
internal sealed class UploadPreview
{
    private const int RowsShown = 5;
    private const int StampBytes = 16;

    private readonly Upload upload;

    private UploadPreview(Upload upload) => this.upload = upload;

    /// <summary>The file, if it is no table and so has no columns to choose.</summary>
    public IRecordFile? OtherFormat { get; private set; }

    /// <summary>The file, if it is a table.</summary>
    public Table? Table { get; private set; }

    /// <summary>The table's first readable rows.</summary>
    public List<Row> Rows { get; private set; } = [];

    /// <summary>What the draft's mapping makes of the file's first records.</summary>
    public MappingTrial? Trial { get; private set; }

    /// <summary>What the import would do as it has been chosen, unless it makes a new catalogue.</summary>
    public ImportForecast? Forecast { get; private set; }

    /// <summary>What the import would do if it took each row for a whole record, whatever has been chosen.</summary>
    public ImportForecast? WholeRecordsForecast { get; private set; }

    /// <summary>
    /// Whether the file lacks columns that the stored records have values from, or that the mapping needs.
    /// </summary>
    public bool SuggestsUpdate { get; private set; }

    /// <summary>The error in the file or in the draft that has cut the preview short, if there is one.</summary>
    public OpacException? Error { get; private set; }

    /// <summary>The number of records that the import would delete as it has been chosen.</summary>
    public long DeletedCount => upload.Replaces && !upload.Updates && !IsGuarded ? Forecast?.Deletable ?? 0 : 0;

    /// <summary>Whether values or records would go, or could in the rows that the figures do not cover.</summary>
    public bool MayLoseAnything => DeletedCount > 0 || Forecast is { RemovedValues: > 0 } or { IsPartial: true };

    /// <summary>A text that two previews share only if they have the same settings and show the same losses.</summary>
    public string Stamp
    {
        get
        {
            var boxes = $"{upload.Updates} {upload.Replaces} {upload.IsForced} {upload.NarrowsMapping}";
            var losses = $"{DeletedCount} {Forecast?.RemovedValues}";
            return Fingerprint.Of($"{boxes} {losses} {upload.Draft}", StampBytes);
        }
    }

    private bool IsGuarded =>
        Forecast is { HasOtherReasonNotToDelete: true } || (Forecast?.Incompleteness is not null && !upload.IsForced);

    /// <summary>Reads the start of an upload's file, and tries the upload's draft on it.</summary>
    public static UploadPreview Create(UploadImports uploads, Upload upload, CancellationToken cancellation)
    {
        var preview = new UploadPreview(upload);
        try
        {
            preview.Load(uploads, cancellation);
        }
        catch (OpacException exception) when (exception is ConfigurationException or { LocalizableMessage: not null })
        {
            preview.Error = exception;
        }
        catch (OpacException exception)
        {
            // The message comes from reading the file, and may name the server's path to it.
            preview.Error = new OpacException(uploads.Files.HidePath(upload, exception.Message));
        }

        return preview;
    }

    private void Load(UploadImports uploads, CancellationToken cancellation)
    {
        using var opened = uploads.Drafts.Open(uploads.Drafts.ApplyStandIns(upload, cancellation));
        var catalogue = opened.Catalogue;
        var definition = catalogue.Definition;
        var path = uploads.Files.FetchUploadedFile(upload);
        var options = upload.ToImportOptions();
        var reading = new ReadOptions(options.ReadMode, ImportForecaster.MaxBytes);
        OtherFormat = RecordFiles.OpenUnlessTable(path, catalogue.Settings, definition.Mapping, cancellation, reading);
        if (OtherFormat is null)
        {
            Table = MappedTable.OpenTable(path, catalogue, cancellation, reading.MaxTextBytes);
            Rows = [.. Table.ReadRows().Where(row => row.Error is null).Take(RowsShown)];
        }

        // The rows are read first, so that they are shown while the errors of a draft are being corrected.
        opened.RequireValid();
        var records = OtherFormat
            ?? MappedTable.Create(Table!, definition, opened.Elements, cancellation, reading.Mode);
        Trial = MappingTrial.Run(records, new Query.Everything(), definition.Language);
        if (!upload.IsForNewCatalogue && catalogue.Storage.Store.Exists)
        {
            LoadForecasts(opened, records, options, cancellation);
        }
    }

    private void LoadForecasts(
        DraftCatalogue opened,
        IRecordFile records,
        ImportOptions options,
        CancellationToken cancellation
    )
    {
        var catalogue = opened.Catalogue;
        var definition = catalogue.Definition;

        // The forecast says what replacing would delete even before that is chosen.
        Forecast = RunForecast(records, options with { Replace = !options.Update });
        if (!options.Update)
        {
            WholeRecordsForecast = Forecast;
            SuggestsUpdate = records is MappedTable table && LooksLikeUpdate(table, Forecast);
        }
        else if (Table is not null)
        {
            var whole = options with { Update = false };
            var wholeRecords = MappedTable.Create(Table, definition, opened.Elements, cancellation, whole.ReadMode);
            WholeRecordsForecast = RunForecast(wholeRecords, whole);
        }

        ImportForecast RunForecast(IRecordFile file, ImportOptions chosen) =>
            new ImportForecaster(catalogue, file, chosen).Run(cancellation);
    }

    private static bool LooksLikeUpdate(MappedTable table, ImportForecast forecast)
    {
        if (forecast.Changed + forecast.Unchanged == 0 || !table.Fills(Element.Identifier))
        {
            return false;
        }

        var emptiesOtherElements = forecast.RemovedValuesByElement.Keys.Any(element => !table.Fills(element));
        return table.Rules.MissingColumns.Count > 0 || (emptiesOtherElements && forecast.Added == 0);
    }
}
