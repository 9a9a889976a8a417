using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Text;
using Opac.Targets.Formats;

namespace Opac.Import.Files.Xml;

/// <summary>A record as OAI-PMH wraps it. Its header names it, since that is all that its deletion will say.</summary>
internal static class OaiRecord
{
    /// <param name="identify">From the header's identifier to ours; null to keep it.</param>
    /// <returns>Null for XML without such a header.</returns>
    public static ReadResult? Read(XElement record, int number, RecordFormats formats, bool keepsRawValues, Func<string, string>? identify = null)
    {
        if (record.Child("header") is not { } header || header.Child("datestamp") is null && header.Name.NamespaceName == "" || header.Child("identifier") is not { } named)
        {
            return null;
        }

        var identifier = CleanText.Of(identify?.Invoke(named.Value.Trim()) ?? named.Value);
        if (identifier == "" || header.Attribute("status")?.Value == "deleted")
        {
            return identifier == "" ? new ReadResult(number) { Rejection = "its header's identifier is empty." } : new ReadResult(number) { Deleted = identifier };
        }

        var reading = ReadResult.Of(number, warn =>
        {
            var mapped = formats.Map(record.Child("metadata")?.Elements().FirstOrDefault() ?? throw new RecordRejectedException("it has no metadata."), keepsRawValues, warn);
            return new Record(identifier, mapped.Fields) { MappingSteps = mapped.MappingSteps };
        });
        return reading with { Unread = reading.Record is null ? [identifier] : [] };
    }
}
