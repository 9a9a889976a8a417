using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Xml;

/// <summary>Every fault of a configuration, one on each line.</summary>
internal sealed class ConfigurationException(IReadOnlyList<ConfigurationError> errors) : OpacException(
    $"The configuration has {Plural.Of(errors.Count, "error")}:\n"
    + string.Join('\n', errors.OrderBy(error => error.File, StringComparer.Ordinal).ThenBy(error => error.Line)))
{
    public IReadOnlyList<ConfigurationError> Errors { get; } = errors;
}
