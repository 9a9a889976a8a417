using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Opac.Access.Commands;
using Opac.Aggregation;
using Opac.Aggregation.Storage;
using Spectre.Console;

namespace Opac.Access;

/// <summary>Connects the command line to the process: its console, its signals and its environment.</summary>
internal static class Program
{
    private static async Task<int> Main(string[] arguments)
    {
        // Scripts read the output, so it is the same on every machine.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        using var stop = new CancellationTokenSource();
        using var interrupt = StopOn(PosixSignal.SIGINT, stop);
        using var terminate = StopOn(PosixSignal.SIGTERM, stop);

        var terminal = new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsErrorRedirected)
        {
            ReadPassword = () => ReadPassword(stop.Token),
            ConnectionString = Environment.GetEnvironmentVariable(StoreLocation.ConnectionStringVariable),
        };
        return (int)await CommandLine.RunAsync(arguments, terminal, stop.Token);
    }

    private static PosixSignalRegistration StopOn(PosixSignal signal, CancellationTokenSource stop)
    {
        return PosixSignalRegistration.Create(signal, Stop);

        // The first signal asks for a clean stop. A second one ends the process, which is safe too.
        void Stop(PosixSignalContext context)
        {
            context.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }
    }

    private static string? ReadPassword(CancellationToken cancellation)
    {
        if (Console.IsInputRedirected)
        {
            using var input = new StreamReader(Console.OpenStandardInput());
            return input.ReadLine();
        }

        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(Console.Error),
            Interactive = InteractionSupport.Yes,
        };
        var console = AnsiConsole.Create(settings);
        var password = AskForSecret(console, "Password:", cancellation);
        var repetition = AskForSecret(console, "The same again:", cancellation);
        if (repetition != password)
        {
            throw new OpacException("The two passwords differ.");
        }

        return password;
    }

    private static string AskForSecret(IAnsiConsole console, string question, CancellationToken cancellation)
    {
        var prompt = new TextPrompt<string>(question).Secret(mask: null);
        return prompt.ShowAsync(console, cancellation).GetAwaiter().GetResult();
    }
}
