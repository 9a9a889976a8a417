using Opac.Access.Hosting;
using Opac.Aggregation.Text;

namespace Opac.Access.Commands;

/// <summary>What a command has of the process that it runs in. It also serves as the command's log.</summary>
/// <param name="Output">Receives the results.</param>
/// <param name="Error">Receives progress, warnings and errors, and all that is logged.</param>
/// <param name="IsInteractive">Whether a person watches <paramref name="Error"/>.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool IsInteractive = false)
    : ILogger,
        ILoggerProvider
{
    private const string TraceVariable = "OPAC_TRACE";
    private const string TraceHint = $"(Set {TraceVariable}=1 for the details that a bug report needs.)";

    /// <summary>The connection string of PostgreSQL, where that is the store.</summary>
    public string? ConnectionString { get; init; }

    /// <summary>Asks for a password, or reads it from standard input. It returns null if there is no input.</summary>
    public Func<string?> ReadPassword { get; init; } = () => null;

    private static bool ShowsTraces => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(TraceVariable));

    /// <summary>Describes an exception that may be a bug, with its stack trace or else with how to get that.</summary>
    public static string DescribeUnexpected(Exception exception) =>
        ShowsTraces ? exception.ToString() : $"{exception.Message} {TraceHint}";

    public void Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter
    )
    {
        if (!IsEnabled(logLevel))
        {
            return;
        }

        var message = LogMessage.Format(state, exception, formatter);
        if (exception is not null)
        {
            message = AppendException(message, exception);
        }

        Error.WriteLine(GetPrefix(logLevel) + Secrets.Mask(message));
    }

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Information;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public ILogger CreateLogger(string categoryName) => this;

    public void Dispose()
    {
        // The writers belong to the process.
    }

    private static string GetPrefix(LogLevel logLevel) =>
        logLevel switch
        {
            >= LogLevel.Error => "error: ",
            LogLevel.Warning => "warning: ",
            _ => "",
        };

    /// <summary>Adds an exception to a message, without repeating a cause that the message ends with.</summary>
    private static string AppendException(string message, Exception exception)
    {
        if (!message.EndsWith(exception.Message, StringComparison.Ordinal))
        {
            return $"{message}: {DescribeUnexpected(exception)}";
        }

        return ShowsTraces ? $"{message}\n{exception}" : $"{message} {TraceHint}";
    }
}
