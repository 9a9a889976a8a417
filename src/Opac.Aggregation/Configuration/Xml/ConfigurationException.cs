using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Xml;

/// <summary>A configuration has errors. The message lists them all, one on each line.</summary>
internal sealed class ConfigurationException(IReadOnlyList<ConfigurationError> errors) : OpacException(Describe(errors))
{
    public IReadOnlyList<ConfigurationError> Errors { get; } = errors;

    private static string Describe(IReadOnlyList<ConfigurationError> errors)
    {
        var sorted = errors.OrderBy(error => error.File, StringComparer.Ordinal).ThenBy(error => error.Line);
        return $"The configuration has {Plural.Of(errors.Count, "error")}:\n" + string.Join('\n', sorted);
    }
}
