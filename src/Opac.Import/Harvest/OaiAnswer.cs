using System.Globalization;
using System.Xml.Linq;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Http;

namespace Opac.Import.Harvest;

/// <summary>One response of OAI-PMH.</summary>
internal sealed record OaiAnswer(XElement Root, HttpAnswer Http)
{
    /// <summary>The code of its first error; null for none.</summary>
    public string? Error => Root.Child("error") is { } error ? error.Attribute("code")?.Value ?? "" : null;

    public DateTimeOffset? Date =>
        DateTimeOffset.TryParse(Root.Child("responseDate")?.Value, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date) ? date : null;

    public TargetException AsFailure() => new($"It reports {CleanText.Excerpt(Error ?? "")}: {CleanText.Excerpt(Root.Child("error")?.Value ?? "", 300)}");
}
