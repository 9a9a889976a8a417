using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Opac.Access.Commands;
using Opac.Aggregation;
using Opac.Aggregation.Storage;
using Spectre.Console;

namespace Opac.Access;

internal static class Program
{
    private static async Task<int> Main(string[] arguments)
    {
        // Scripts read the output, so it is the same on every machine.
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

        // The first signal asks for a clean stop; a second one ends the process, which is safe too.
        using var stop = new CancellationTokenSource();
        void Stop(PosixSignalContext signal)
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }

        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        var terminal = new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsErrorRedirected)
        {
            ReadPassword = () => ReadPassword(stop.Token),
            Database = Environment.GetEnvironmentVariable(StoreLocation.Variable),
        };
        return (int)await CommandLine.RunAsync(arguments, terminal, stop.Token);
    }

    private static string? ReadPassword(CancellationToken cancellation)
    {
        if (Console.IsInputRedirected)
        {
            using var input = new StreamReader(Console.OpenStandardInput());
            return input.ReadLine();
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        string Ask(string prompt) => new TextPrompt<string>(prompt).Secret(null).ShowAsync(console, cancellation).GetAwaiter().GetResult();
        return Ask("Password:") is var password && Ask("The same again:") == password ? password : throw new OpacException("The two passwords differ.");
    }
}
