using System.Diagnostics;
using System.Text;

namespace Opac.Tests.Support;

internal static class Processes
{
    public static Process Start(string program, IEnumerable<string> arguments, string folder = null, Dictionary<string, string> environment = null)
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
        environment?.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        return Process.Start(start);
    }

    public static Ended Run(string program, params string[] arguments) => Finish(Start(program, arguments));

    public static Ended Finish(Process process)
    {
        using (process)
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
            {
                process.Kill(entireProcessTree: true);
            }

            process.WaitForExit();
            return new Ended(process.ExitCode, output.Result, error.Result);
        }
    }

    /// <summary>Waits for what another thread or process brings about. The deadline only keeps a broken test from hanging.</summary>
    public static async Task Until(Func<Task<bool>> holds)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        while (!await holds())
        {
            await Task.Delay(20, deadline.Token);
        }
    }
}
