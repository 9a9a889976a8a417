using Opac.Aggregation.Records;
using Opac.Import.Files;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>Decides whether a sign of a cut proves one, and keeps a cut row from spoiling the catalogue.</summary>
/// <param name="hadRecords">Whether the catalogue had any record before this import.</param>
internal sealed class CutGuard(
    ISourceLayers store,
    IReadOnlyList<FieldRule> mapping,
    ImportOptions options,
    bool hadRecords
)
{
    // A short update is typed by hand, often without a last line end, and may be meant to shorten or empty a value.
    private const int MaxRowsOfTypedUpdate = 20;

    private const string WarningKind = "file cut off";

    /// <param name="result">A row with a sign of a cut. An update has been laid over its stored record already.</param>
    /// <returns>The row as it is to be imported. It keeps its sign only if the file is evidently cut.</returns>
    public ReadResult Check(ReadResult result, CancellationToken cancellation)
    {
        if (FindEvidence(result, cancellation) is not { } cut)
        {
            return result with { Cut = null };
        }

        result = result with { Cut = cut };
        if (result.Rejection is not null)
        {
            return result;
        }

        var message = $"the file seems to be cut off here: {cut.Cause}";
        if (result.Record is not { } record || options.Force || IsHarmless(cut, record))
        {
            return result.WithWarning(WarningKind, message);
        }

        var advice = cut.Certainty == CutCertainty.Certain ? "" : " If it is whole, end it with an empty line.";
        return result.Reject(message + advice) with
        {
            PossibleIdentifiers = [.. result.PossibleIdentifiers, record.Identifier],
        };
    }

    private CutSign? FindEvidence(ReadResult result, CancellationToken cancellation)
    {
        if (result.Cut is not { Certainty: CutCertainty.Possible } sign)
        {
            return result.Cut;
        }

        var isTypedUpdate = options.Update && result.Number <= MaxRowsOfTypedUpdate;
        if (result.Record is not { } record || isTypedUpdate)
        {
            return null;
        }

        var evidence = CompareWithStore(record, sign, cancellation);
        return evidence is null ? null : sign with { Cause = $"{sign.Cause}, and {evidence}" };
    }

    /// <returns>What shows that the record is a stored one cut short, or null if nothing does.</returns>
    private string? CompareWithStore(Record record, CutSign sign, CancellationToken cancellation)
    {
        var stored = RecordUpdate.FindBase(store.ReadLayers(record.Identifier));
        if (stored?.SequenceEqual(record.Fields) == true)
        {
            return null;
        }

        var comparison = new CutComparison(record, sign, mapping);
        if (stored is not null && comparison.Explain(stored) is { } evidence)
        {
            return evidence;
        }

        // Only a row that can overwrite or delete something is worth a search for the record that it may have been.
        if (stored is null && !options.Replace)
        {
            return null;
        }

        if (!record.Fields.Contains(new Field(Element.Identifier, record.Identifier)))
        {
            // An identifier that is derived from the content is another one for each cut.
            return FindOriginal(comparison, prefix: "", cancellation);
        }

        if (!sign.MayAffect(Element.Identifier))
        {
            return null;
        }

        if (store.HasBrought(record.Identifier) && store.ReadOthers(record.Identifier, cancellation).Any())
        {
            return "its identifier is that of an earlier row, and the beginning of a stored one.";
        }

        return FindOriginal(comparison, record.Identifier, cancellation);
    }

    private string? FindOriginal(CutComparison comparison, string prefix, CancellationToken cancellation)
    {
        var candidates = store.ReadOthers(prefix, cancellation).Select(layers => layers.Source ?? []);
        return candidates.Select(comparison.Explain).FirstOrDefault(evidence => evidence is not null);
    }

    /// <summary>Whether a row may have been typed so, and changes nothing that the catalogue has.</summary>
    private bool IsHarmless(CutSign cut, Record record)
    {
        if (cut.Certainty != CutCertainty.Likely)
        {
            return false;
        }

        if (RecordUpdate.FindBase(store.ReadLayers(record.Identifier)) is { } stored)
        {
            return stored.SequenceEqual(record.Fields);
        }

        // Among the records that it is to replace, the row would stay as the stump of one of them.
        return !(options.Replace && hadRecords);
    }
}
