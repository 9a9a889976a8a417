using Opac.Aggregation.Searching.Dispatch;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>The last part of a search or present response, which holds either records or diagnostics.</summary>
/// <param name="Count">The number of records in the part.</param>
/// <param name="Encoded">The encoded part, or null if there is nothing to send.</param>
internal sealed record ResponseRecords(int Count, PresentStatus Status, byte[]? Encoded)
{
    /// <summary>Encodes as many of the records as fit into a message, and at least one.</summary>
    /// <param name="syntax">The request's preferred record syntax, if it has one.</param>
    /// <param name="elementSetNames">The request's element set names, if it has any.</param>
    public static ResponseRecords FromHits(
        IReadOnlyList<FoundRecord> hits,
        BerValue? syntax,
        BerValue? elementSetNames,
        Z3950Agreement agreement
    )
    {
        if (hits.Count == 0)
        {
            return new ResponseRecords(Count: 0, PresentStatus.Success, Encoded: null);
        }

        try
        {
            var elementSetName = elementSetNames?[Z3950Tags.ElementSetNames.GenericElementSetName];
            var encodeRecord = RecordSyntax.ChooseEncoder(syntax?.Oid, elementSetName?.Text);
            var entries = EncodeEntries(hits, encodeRecord, agreement.MessageBytes);
            var status = entries.Count < hits.Count ? PresentStatus.CutByMessageSize : PresentStatus.Success;
            return new ResponseRecords(entries.Count, status, Ber.Tagged(Z3950Tags.Records.ResponseRecords, entries));
        }
        catch (Bib1Exception diagnostic)
        {
            return FromDiagnostics([diagnostic], agreement);
        }
    }

    /// <summary>Encodes one or more diagnostics. Version 2 of the protocol has room only for the first.</summary>
    public static ResponseRecords FromDiagnostics(List<Bib1Exception> diagnostics, Z3950Agreement agreement) =>
        new(Count: 0, PresentStatus.Failure, EncodeDiagnostics(diagnostics, agreement.IsVersion3));

    private static byte[] EncodeDiagnostics(List<Bib1Exception> diagnostics, bool isVersion3)
    {
        if (diagnostics.Count == 1 || !isVersion3)
        {
            return Ber.Tagged(Z3950Tags.Records.NonSurrogateDiagnostic, diagnostics[0].EncodeParts(isVersion3));
        }

        var encoded = diagnostics.Select(diagnostic => Ber.Sequence(diagnostic.EncodeParts(isVersion3)));
        return Ber.Tagged(Z3950Tags.Records.MultipleNonSurDiagnostics, encoded);
    }

    private static List<byte[]> EncodeEntries(
        IReadOnlyList<FoundRecord> hits,
        Func<FoundRecord, byte[]> encodeRecord,
        int maxBytes
    )
    {
        var entries = new List<byte[]>();
        var totalBytes = 0;
        foreach (var hit in hits)
        {
            var entry = EncodeEntry(hit.Target.Id, encodeRecord(hit));
            totalBytes += entry.Length;
            if (totalBytes > maxBytes && entries.Count > 0)
            {
                break;
            }

            entries.Add(entry);
        }

        return entries;
    }

    private static byte[] EncodeEntry(string databaseName, byte[] record)
    {
        var name = Ber.Text(Z3950Tags.NamePlusRecord.Name, databaseName);
        var retrievalRecord = Ber.Tagged(Z3950Tags.NamePlusRecord.RetrievalRecord, record);
        return Ber.Sequence(name, Ber.Tagged(Z3950Tags.NamePlusRecord.Record, retrievalRecord));
    }
}
