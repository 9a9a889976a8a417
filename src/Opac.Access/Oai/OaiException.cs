using Opac.Aggregation;

namespace Opac.Access.Oai;

/// <summary>One of OAI-PMH's own errors.</summary>
internal sealed class OaiException(string code, string message) : OpacException(message)
{
    public string Code => code;

    public static OaiException BadArgument(string message) => new("badArgument", message);
}
