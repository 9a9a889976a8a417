using Opac.Aggregation.Translation;

namespace Opac.Aggregation.Searching;

/// <summary>Something other than the query is wrong with a request.</summary>
internal class RequestException(string message) : OpacException(message)
{
    public RequestException(Wording message)
        : this(message.ToString()) => Wording = message;
}

/// <summary>No such archive or record exists, or none that the caller may know of.</summary>
internal sealed class NotFoundException(Wording message) : RequestException(message);
