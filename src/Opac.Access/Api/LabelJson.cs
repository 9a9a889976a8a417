using System.ComponentModel;

namespace Opac.Access.Api;

// One of a concept's labels.
internal sealed record LabelJson(
    [property: Description("A language tag; empty for every language.")] string Language,
    string Text,
    bool Preferred
);
