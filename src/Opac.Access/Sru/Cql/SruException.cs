using Opac.Aggregation;

namespace Opac.Access.Sru.Cql;

/// <summary>A request that SRU refuses, with the number of its standard diagnostic.</summary>
internal sealed class SruException(int code, string message, string details = "") : OpacException(message)
{
    public int Code => code;

    public string Details => details;
}
