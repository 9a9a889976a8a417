using Opac.Aggregation;

namespace Opac.Access.Sru.Cql;

/// <summary>An SRU diagnostic. It is thrown if it ends the request, or else listed beside the results.</summary>
internal sealed class SruException(SruCode code, string message, string details = "") : OpacException(message)
{
    /// <summary>The diagnostic's number in the standard's list.</summary>
    public int Code => (int)code;

    /// <summary>What the diagnostic is about, such as an index or a limit. It may be empty.</summary>
    public string Details => details;
}
