using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Xml;

/// <summary>Something in a configuration file that an administrator has to correct.</summary>
/// <param name="Line">The line, counted from 1. It is 0 if the error concerns the whole file.</param>
internal sealed record ConfigurationError(string File, int Line, string Message)
{
    public override string ToString()
    {
        var location = Line == 0 ? File : $"{File}:{Line}";
        return $"{location}: {Secrets.Mask(Message)}";
    }
}
