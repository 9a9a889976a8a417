using Opac.Aggregation.Text;

namespace Opac.Aggregation;

/// <summary>An error in some part of a request other than its query.</summary>
internal class RequestException(string message) : OpacException(message)
{
    public RequestException(LocalizableText message)
        : this(message.ToString())
    {
        LocalizableMessage = message;
    }
}
