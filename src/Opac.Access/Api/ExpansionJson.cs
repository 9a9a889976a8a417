using System.ComponentModel;
using System.Text.Json.Serialization;
using Opac.Access.Export;

namespace Opac.Access.Api;

// What the thesaurus makes of a query for one archive.
internal sealed record ExpansionJson(
    string Target,
    [property: Description("What that archive is searched for. A word with ~ counts in all its forms.")] string Query,
    [property: Description("False when terms had to be left out.")] bool Complete,
    IReadOnlyList<AdditionJson> Additions
)
{
    [Description("How the query was read, and what could not be translated; absent when there is nothing to say.")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<NoticeJson>? Notices { get; init; }
}
