using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text;

namespace Opac.Tests.Support;

/// <summary>Runs other programs, and waits for what other processes and threads bring about.</summary>
internal static class Processes
{
    // The time limits only keep a broken test from hanging.
    private static readonly TimeSpan MaxRunTime = TimeSpan.FromMinutes(3);
    private static readonly TimeSpan MaxWait = TimeSpan.FromMinutes(1);

    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(20);

    /// <summary>
    /// Starts a program. Its output goes into pipes, so it stalls if it writes much and nobody reads.
    /// </summary>
    /// <param name="environment">The variables to set. A null value removes its variable.</param>
    public static Process Start(
        string program,
        IEnumerable<string> arguments,
        string folder = null,
        Dictionary<string, string> environment = null
    )
    {
        ExternalAttribute.RequireOnCurrentTest();
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        return Process.Start(start);
    }

    /// <summary>Runs a program to its end.</summary>
    public static CommandResult Run(string program, params string[] arguments) =>
        WaitForResult(Start(program, arguments));

    /// <summary>Reads the rest of a process's output, waits for it to end, and disposes of it.</summary>
    public static CommandResult WaitForResult(Process process)
    {
        using (process)
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            if (!process.WaitForExit(MaxRunTime))
            {
                process.Kill(entireProcessTree: true);
            }

            process.WaitForExit();
            return new CommandResult(process.ExitCode, output.Result, error.Result);
        }
    }

    /// <summary>Asks a process to stop by sending it SIGTERM, for which .NET has no method.</summary>
    public static void Terminate(Process process) => Run(Needs.Program("bash"), "-c", $"kill -TERM {process.Id}");

    /// <summary>Checks a condition again and again until it holds.</summary>
    /// <exception cref="TimeoutException">It does not hold within a minute.</exception>
    public static async Task WaitUntilAsync(
        Func<Task<bool>> condition,
        [CallerArgumentExpression(nameof(condition))] string conditionText = null
    )
    {
        var stopwatch = Stopwatch.StartNew();
        while (!await condition())
        {
            if (stopwatch.Elapsed > MaxWait)
            {
                throw new TimeoutException($"This never came true: {conditionText}");
            }

            await Task.Delay(PollInterval);
        }
    }

    /// <inheritdoc cref="WaitUntilAsync(Func{Task{bool}}, string)"/>
    public static Task WaitUntilAsync(
        Func<bool> condition,
        [CallerArgumentExpression(nameof(condition))] string conditionText = null
    ) => WaitUntilAsync(() => Task.FromResult(condition()), conditionText);
}
