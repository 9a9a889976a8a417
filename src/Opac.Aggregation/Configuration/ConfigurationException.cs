namespace Opac.Aggregation.Configuration;

/// <param name="Line">From 1; 0 when the fault is the whole file's.</param>
internal sealed record ConfigurationError(string File, int Line, string Message)
{
    public override string ToString() => (Line == 0 ? $"{File}: " : $"{File}:{Line}: ") + Secrets.Masked(Message);
}

/// <summary>Every fault of a configuration, one on each line.</summary>
internal sealed class ConfigurationException(IReadOnlyList<ConfigurationError> errors) : OpacException(
    $"The configuration has {Plural.Of(errors.Count, "error")}:\n"
    + string.Join('\n', errors.OrderBy(error => error.File, StringComparer.Ordinal).ThenBy(error => error.Line)))
{
    public IReadOnlyList<ConfigurationError> Errors { get; } = errors;
}
