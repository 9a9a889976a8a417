using System.ComponentModel;
using Opac.Access.Export;

namespace Opac.Access.Api;

// What an alert profile would have matched lately.
internal sealed record PreviewJson(
    [property: Description("Matches of the last 30 days.")] long Total,
    IReadOnlyList<RecordJson> Records,
    IReadOnlyList<string> Remarks
);
