using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Text;
using Opac.Targets.Formats;

namespace Opac.Import.Files.Xml;

/// <summary>
/// Reads a record as OAI-PMH wraps it. The record takes the identifier in its header, since that is all that a later
/// deletion of it will give.
/// </summary>
internal static class OaiRecord
{
    /// <param name="translateIdentifier">Turns the header's identifier into ours. Without it, they are equal.</param>
    /// <returns>Null if the element has no header of OAI-PMH.</returns>
    public static ReadResult? Read(
        XElement record,
        int number,
        RecordFormats formats,
        bool keepsRawValues,
        Func<string, string>? translateIdentifier = null
    )
    {
        var header = record.FindChild("header");
        if (header is null || !IsOaiHeader(header) || header.FindChild("identifier")?.Value is not { } headerIdentifier)
        {
            return null;
        }

        var identifier = CleanText.Of(translateIdentifier?.Invoke(headerIdentifier.Trim()) ?? headerIdentifier);
        if (identifier == "")
        {
            return ReadResult.Rejected(number, "its header's identifier is empty.");
        }

        if (header.Attribute("status")?.Value == "deleted")
        {
            return ReadResult.Deleted(number, identifier);
        }

        var result = ReadResult.FromMapping(number, MapMetadata);
        return result.Record is null ? result with { PossibleIdentifiers = [identifier] } : result;

        Record MapMetadata(Action<string, string> warn)
        {
            var metadata = record.FindChild("metadata")?.Elements().FirstOrDefault()
                ?? throw new RecordRejectedException("it has no metadata.");
            var mapped = formats.Map(metadata, keepsRawValues, warn);
            return new Record(identifier, mapped.Fields) { MappingSteps = mapped.MappingSteps };
        }
    }

    // An archive's own XML may have a <header> too, but hardly with a namespace or a datestamp.
    private static bool IsOaiHeader(XElement header) =>
        header.FindChild("datestamp") is not null || header.Name.NamespaceName != "";
}
