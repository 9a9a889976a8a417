using System.Globalization;
using System.Xml.Linq;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Http;

namespace Opac.Import.Harvest;

/// <summary>One response of OAI-PMH.</summary>
internal sealed record OaiAnswer(XElement Root, HttpAnswer Http)
{
    public const string NoRecordsMatch = "noRecordsMatch";
    public const string BadResumptionToken = "badResumptionToken";

    private const int MaxErrorTextLength = 300;

    /// <summary>
    /// The code of the first error, or null if there is none. An error without a code has an empty one.
    /// </summary>
    public string? ErrorCode => Root.FindChild("error") is { } error ? error.Attribute("code")?.Value ?? "" : null;

    /// <summary>When the repository answered, by its own clock, or null if it does not say.</summary>
    public DateTimeOffset? ResponseDate
    {
        get
        {
            var text = Root.FindChild("responseDate")?.Value;
            var isDate = DateTimeOffset.TryParse(
                text,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AssumeUniversal,
                out var date
            );
            return isDate ? date : null;
        }
    }

    /// <inheritdoc cref="OaiNames.NodeHeader"/>
    public bool IsFromOpac => Http.Headers.ContainsKey(OaiNames.NodeHeader);

    /// <inheritdoc cref="OaiNames.MarkHeader"/>
    public string? Mark => Http.Headers.GetValueOrDefault(OaiNames.MarkHeader);

    /// <inheritdoc cref="OaiNames.RewoundHeader"/>
    public bool IsRewound => Http.Headers.ContainsKey(OaiNames.RewoundHeader);

    /// <summary>Creates the exception that reports the response's error.</summary>
    public TargetException ToException()
    {
        var code = CleanText.Excerpt(ErrorCode ?? "");
        var text = CleanText.Excerpt(Root.FindChild("error")?.Value ?? "", MaxErrorTextLength);
        return new TargetException($"It reports {code}: {text}");
    }
}
