using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Xml;

/// <param name="Line">From 1; 0 when the fault is the whole file's.</param>
internal sealed record ConfigurationError(string File, int Line, string Message)
{
    public override string ToString() => (Line == 0 ? $"{File}: " : $"{File}:{Line}: ") + Secrets.Masked(Message);
}
