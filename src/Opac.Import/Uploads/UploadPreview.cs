using Opac.Aggregation;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Queries;
using Opac.Import.Files;
using Opac.Import.Files.Grids;
using Opac.Import.Files.Tables;
using Opac.Import.Jobs;

namespace Opac.Import.Uploads;

/// <summary>An upload's first rows, and what its draft makes of them. What could not be worked out is null, and <see cref="Fault"/> says why.</summary>
internal sealed class UploadPreview
{
    private const int RowsShown = 5;

    public UploadPreview(UploadImports uploads, Upload upload, CancellationToken cancellation)
    {
        try
        {
            using var catalogue = uploads.Open(upload, out var check);
            OtherFormat = RecordFiles.OpenUnlessTable(uploads.FileOf(upload), catalogue.Settings, catalogue.Definition.Mapping, cancellation);
            Table = OtherFormat is null ? MappedTable.TableFor(uploads.FileOf(upload), catalogue, cancellation) : null;
            Rows = [.. Table?.Rows().Where(row => row.Fault is null).Take(RowsShown) ?? []];
            var definition = check.Errors.Count == 0 ? catalogue.Definition : throw new ConfigurationException(check.Errors);
            Trial = MappingTrial.Of(OtherFormat ?? MappedTable.Of(Table!, definition, check.Configuration.Site.Elements, cancellation), new Query.Everything(), definition.Language);
        }
        catch (OpacException fault)
        {
            Fault = fault is ConfigurationException or { LocalizableMessage: not null } ? fault : new OpacException(uploads.Files.Plain(upload, fault.Message));
        }
    }

    /// <summary>The file, where it is no table and so has no columns to choose.</summary>
    public IRecordFile? OtherFormat { get; }

    public Table? Table { get; }

    public List<Row> Rows { get; } = [];

    public MappingTrial? Trial { get; }

    public OpacException? Fault { get; }
}
