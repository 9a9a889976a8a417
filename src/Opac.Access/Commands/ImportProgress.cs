using System.Diagnostics;
using Opac.Import.Jobs;
using Spectre.Console;

namespace Opac.Access.Commands;

/// <summary>Shows an import's progress: bars on a terminal, and elsewhere a line now and then.</summary>
internal static class ImportProgress
{
    private const int MinWidthForBars = 21;

    /// <summary>Runs an import or an undo with an observer that suits the terminal, and returns its report.</summary>
    public static T Show<T>(Terminal terminal, Func<IImportObserver, T> import)
    {
        if (OpenConsoleForBars(terminal) is not { } console)
        {
            return import(new LineObserver(terminal.Error));
        }

        ProgressColumn[] columns =
        [
            new TaskDescriptionColumn(),
            new ProgressBarColumn(),
            new PercentageColumn(),
            new RemainingTimeColumn(),
        ];
        var progress = console.Progress().AutoClear(enabled: true).Columns(columns);
        return progress.Start(context => import(new BarObserver(console, context)));
    }

    /// <returns>Null if nobody watches the terminal, or it cannot draw bars.</returns>
    private static IAnsiConsole? OpenConsoleForBars(Terminal terminal)
    {
        if (!terminal.IsInteractive)
        {
            return null;
        }

        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(terminal.Error),
            Ansi = AnsiSupport.Detect,
            Interactive = InteractionSupport.Yes,
        };
        var console = AnsiConsole.Create(settings);
        var canDrawBars = console.Profile.Capabilities.Ansi && console.Profile.Width >= MinWidthForBars;
        return canDrawBars ? console : null;
    }

    /// <summary>Draws one bar for each step.</summary>
    private sealed class BarObserver(IAnsiConsole console, ProgressContext context) : IImportObserver
    {
        private const double MinAdvance = 0.001;

        private readonly Dictionary<string, ProgressTask> barsByStep = [];

        public void OnProgress(string step, double share)
        {
            lock (barsByStep)
            {
                if (!barsByStep.TryGetValue(step, out var bar))
                {
                    bar = context.AddTask(Markup.Escape(step), maxValue: 1);
                    barsByStep[step] = bar;
                }

                if (share >= bar.Value + MinAdvance || share == 1)
                {
                    bar.Value = share;
                }
            }
        }

        public void OnMessage(string message) => console.Write(new Text(message + "\n"));
    }

    /// <summary>Writes a percentage at intervals, which suits a log file. A short import shows none.</summary>
    private sealed class LineObserver(TextWriter writer) : IImportObserver
    {
        private static readonly TimeSpan Interval = TimeSpan.FromSeconds(10);

        private readonly Stopwatch sinceLastLine = Stopwatch.StartNew();

        public void OnProgress(string step, double share)
        {
            lock (sinceLastLine)
            {
                if (sinceLastLine.Elapsed >= Interval)
                {
                    sinceLastLine.Restart();
                    writer.WriteLine($"{step}: {share * 100:0}%");
                }
            }
        }

        public void OnMessage(string message) => writer.WriteLine(message);
    }
}
