using System.ComponentModel;

namespace Opac.Access.Api;

internal sealed record LabelJson([property: Description("A language tag; empty for every language.")] string Language, string Text, bool Preferred);
