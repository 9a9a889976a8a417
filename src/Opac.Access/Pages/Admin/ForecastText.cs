using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Jobs;
using Opac.Import.Uploads;

namespace Opac.Access.Pages.Admin;

/// <summary>Words what an upload's import would do, and what it would do if a box were ticked differently.</summary>
internal sealed class ForecastText(
    Upload upload,
    UploadPreview preview,
    ImportForecast forecast,
    Localizer localizer,
    DisplayNames names
)
{
    public ImportForecast Forecast => forecast;

    public long DeletedCount => preview.DeletedCount;

    private Localizer T => localizer;

    /// <summary>Lists what the import would take out of the catalogue as it has been chosen.</summary>
    public IEnumerable<string> ListLosses()
    {
        if (DeletedCount > 0)
        {
            yield return DescribeDeletions();
        }

        if (forecast.RemovedValues > 0)
        {
            yield return DescribeRemovedValues(forecast);
        }
    }

    /// <summary>Lists what the import would take out if it were chosen otherwise, or no guard stopped it.</summary>
    public IEnumerable<string> ListAvoidedLosses()
    {
        if (upload.Updates)
        {
            if (preview.WholeRecordsForecast is { } whole && whole.RemovedValues > forecast.RemovedValues)
            {
                yield return T["{0}:", T["If whole records were replaced"]] + " " + DescribeRemovedValues(whole);
            }

            yield break;
        }

        if (forecast.Deletable == 0 || DeletedCount > 0)
        {
            yield break;
        }

        yield return forecast.HasOtherReasonNotToDelete
            ? T["Nothing can be deleted while rows are rejected or another sheet has the same columns."]
            : T["{0}:", T["If the records that this file does not hold were deleted"]] + " " + DescribeDeletions();
    }

    private string DescribeDeletions() =>
        forecast.IsPartial
            ? T["At most {0} record would go.|At most {0} records would go.", forecast.Deletable]
            : T["{0} record would go.|{0} records would go.", forecast.Deletable];

    private string DescribeRemovedValues(ImportForecast figures)
    {
        var counts = figures.RemovedValuesByElement.OrderBy(count => count.Key, Record.ElementOrder);
        var list = string.Join(", ", counts.Select(count => $"{names.Of(count.Key)} ({T.FormatNumber(count.Value)})"));
        return T[
            "{0} record would lose values, {1} in all: {2}.|{0} records would lose values, {1} in all: {2}.",
            figures.RecordsLosingValues,
            figures.RemovedValues,
            list
        ];
    }
}
