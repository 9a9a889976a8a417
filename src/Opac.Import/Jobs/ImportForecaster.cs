using System.Data.Common;
using Opac.Aggregation;
using Opac.Import.Files;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Edits;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>
/// Works out what importing a file would do. Unlike a dry run, it takes no lock and reads only the start of a large
/// file, so that a page can wait for it.
/// </summary>
/// <param name="file">The file, opened with <see cref="MaxBytes"/> as the limit of its text.</param>
internal sealed class ImportForecaster(LocalCatalogue catalogue, IRecordFile file, ImportOptions options)
{
    public const int MaxRows = 20_000;
    public const long MaxBytes = 16 << 20;

    private const int BatchLength = 500;

    private readonly ImportForecast forecast = new();

    /// <exception cref="OpacException">The file or the store cannot be read.</exception>
    public ImportForecast Run(CancellationToken cancellation) =>
        catalogue.ReadStore(connection => Run(connection, cancellation));

    private ImportForecast Run(DbConnection connection, CancellationToken cancellation)
    {
        var trial = new SourceTrial(connection, maxOthers: MaxRows);
        var hadRecords = new ChangeLog(connection).HasRecords;
        var screen = new RowScreen([file], trial, catalogue.Definition.Mapping, options, hadRecords);
        foreach (var batch in ReadStart(cancellation).Chunk(BatchLength))
        {
            trial.Prefetch(batch.Select(result => result.Record?.Identifier).OfType<string>());
            foreach (var result in batch)
            {
                Try(screen.Screen(result, fileIndex: 0, cancellation), trial);
            }
        }

        foreach (var after in trial.Brought)
        {
            Count(trial.ReadStored(after.Identifier), after);
        }

        forecast.Deletable = trial.CountOthers(screen.PossibleIdentifiers);
        forecast.Incompleteness = forecast is { IsPartial: true, RowCount: 0 } ? null : screen.Incompleteness;
        forecast.HasOtherReasonNotToDelete = screen.OtherReasonNotToDelete is not null;
        return forecast;
    }

    private IEnumerable<ReadResult> ReadStart(CancellationToken cancellation)
    {
        var fileLength = new FileInfo(file.Path).Length;
        forecast.IsPartial = fileLength > MaxBytes;

        var shareRead = 0.0;
        foreach (var result in file.Read(share => shareRead = share))
        {
            cancellation.ThrowIfCancellationRequested();

            // Where the reading of a large text stops, the file only seems to be cut.
            var isAtLimit = shareRead * fileLength > MaxBytes || (forecast.IsPartial && result.Cut is not null);
            if (isAtLimit || forecast.RowCount == MaxRows)
            {
                forecast.IsPartial = true;
                yield break;
            }

            forecast.RowCount++;
            yield return result;
        }
    }

    private void Try(ReadResult result, SourceTrial trial)
    {
        if (result.Rejection is not null)
        {
            forecast.Rejected++;
        }

        if (result.Record is not { } record)
        {
            return;
        }

        var layers = trial.ReadLayers(record.Identifier);
        var correctsHandMade = options.Update && layers.Source is null;
        trial.Put(correctsHandMade ? layers.WithFields(record.Fields) : layers with { Source = record.Fields });
    }

    private void Count(RecordLayers before, RecordLayers after)
    {
        if (before.IsSameAs(after))
        {
            forecast.Unchanged++;
            return;
        }

        if (after.Exists && !before.Exists)
        {
            forecast.Added++;
            return;
        }

        forecast.Changed++;
        var changes = after.Exists ? ElementChange.Between(before.Fields, after.Fields) : [];
        var losses = changes.FindAll(change => change.After.Count < change.Before.Count);
        forecast.RecordsLosingValues += losses.Count > 0 ? 1 : 0;
        foreach (var loss in losses)
        {
            var removedSoFar = forecast.RemovedValuesByElement.GetValueOrDefault(loss.Element);
            forecast.RemovedValuesByElement[loss.Element] = removedSoFar + loss.Before.Count - loss.After.Count;
        }
    }
}
