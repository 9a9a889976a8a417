using Opac.Aggregation.Text;

namespace Opac.Aggregation;

/// <summary>Something other than the query is wrong with a request.</summary>
internal class RequestException(string message) : OpacException(message)
{
    public RequestException(LocalizableText message)
        : this(message.ToString()) => LocalizableMessage = message;
}
