using System.ComponentModel;

namespace Opac.Access.Api;

// A collection that the caller may search.
internal sealed record CollectionJson(
    string Id,
    [property: Description("The id of the collection that it lies within.")] string? Parent,
    string Name,
    [property: Description("The name in each language that it has.")] IReadOnlyDictionary<string, string> Names,
    string Description,
    [property: Description("The ids of its archives.")] IReadOnlyList<string> Targets,
    [property: Description("What its records match, in the query language.")] string? Condition
);
