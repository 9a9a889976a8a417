using System.Diagnostics;
using Opac.Import.Jobs;
using Spectre.Console;

namespace Opac.Access.Commands;

/// <summary>Shows an import's progress: bars on a terminal, and elsewhere a line now and then.</summary>
internal static class ImportProgress
{
    public static ImportReport Show(Terminal terminal, Func<IImportObserver, ImportReport> import)
    {
        var console = terminal.IsInteractive
            ? AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error), Ansi = AnsiSupport.Detect, Interactive = InteractionSupport.Yes })
            : null;
        return console is { Profile: { Capabilities.Ansi: true, Width: > 20 } }
            ? console.Progress().AutoClear(true).Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
                .Start(bars => import(new Bars(console, bars)))
            : import(new Lines(terminal.Error));
    }

    private sealed class Bars(IAnsiConsole console, ProgressContext bars) : IImportObserver
    {
        private readonly Dictionary<string, ProgressTask> byStep = [];

        public void OnProgress(string step, double part)
        {
            lock (byStep)
            {
                var bar = byStep.GetValueOrDefault(step) ?? (byStep[step] = bars.AddTask(Markup.Escape(step), maxValue: 1));
                if (part >= bar.Value + 0.001 || part == 1)
                {
                    bar.Value = part;
                }
            }
        }

        public void OnMessage(string message) => console.Write(new Text(message + "\n"));
    }

    private sealed class Lines(TextWriter error) : IImportObserver
    {
        private static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

        private readonly Stopwatch sinceLast = Stopwatch.StartNew();

        public void OnProgress(string step, double part)
        {
            lock (sinceLast)
            {
                if (sinceLast.Elapsed >= Interval)
                {
                    sinceLast.Restart();
                    error.WriteLine($"{step}: {part * 100:0}%");
                }
            }
        }

        public void OnMessage(string message) => error.WriteLine(message);
    }
}
