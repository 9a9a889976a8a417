using Opac.Access.Hosting;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

/// <summary>Where a command writes: results to <paramref name="Output"/>; progress, warnings and errors to <paramref name="Error"/>, which is also its log.</summary>
/// <param name="IsInteractive">Whether a person watches <paramref name="Error"/>.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool IsInteractive = false) : ILogger, ILoggerProvider
{
    private const string TraceVariable = "OPAC_TRACE";
    private const string TraceHint = $"(Set {TraceVariable}=1 for the details that a bug report needs.)";

    private static bool ShowsTraces => Environment.GetEnvironmentVariable(TraceVariable) is { Length: > 0 };

    public static string Unexpected(Exception fault) => ShowsTraces ? fault.ToString() : $"{fault.Message} {TraceHint}";

    /// <summary>The connection string of PostgreSQL, where that is the store.</summary>
    public string? Database { get; init; }

    /// <summary>Gives null where there is no input.</summary>
    public Func<string?> ReadPassword { get; init; } = () => null;

    public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            var level = logLevel switch { >= LogLevel.Error => "error: ", LogLevel.Warning => "warning: ", _ => "" };
            var text = LogMessage.Format(state, exception, formatter);
            var details = exception is null ? ""
                : !text.EndsWith(exception.Message, StringComparison.Ordinal) ? ": " + Unexpected(exception)
                : ShowsTraces ? $"\n{exception}" : " " + TraceHint;
            Error.WriteLine(level + Secrets.Mask(text + details));
        }
    }

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public ILogger CreateLogger(string categoryName) => this;

    public void Dispose()
    {
        // The writers belong to the process.
    }
}
