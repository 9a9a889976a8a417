using System.ComponentModel;
using Opac.Access.Export;

namespace Opac.Access.Api;

// What the thesaurus makes of a query for one archive.
internal sealed record ExpansionJson(
    string Target,
    [property: Description("What that archive is searched for.")] string Query,
    [property: Description("False when terms had to be left out.")] bool Complete,
    IReadOnlyList<AdditionJson> Additions
);
