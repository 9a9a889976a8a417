using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Opac.Access.Commands;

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
        return (int)await CommandLine.RunAsync(arguments, new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsErrorRedirected), stop.Token);
    }
}
