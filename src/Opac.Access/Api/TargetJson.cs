using System.ComponentModel;

namespace Opac.Access.Api;

// An archive that the caller may search.
internal sealed record TargetJson(
    string Id,
    string Type,
    [property: Description("The catalogue's language, ISO 639-2.")] string Language,
    string Name,
    [property: Description("The name in each language that it has.")] IReadOnlyDictionary<string, string> Names
);
