using System.CommandLine;
using Opac.Aggregation;

namespace Opac.Access.Commands;

internal sealed class InitCommand : OpacCommand
{
    private const string Prefix = "starter/";

    private readonly Argument<string> folder = new("DIR") { Description = "The folder to write to" };

    public InitCommand()
        : base("init", "Write a starter configuration, with the demo archives") => Add(folder);

    /// <summary>The starter configuration's files, by their path in it.</summary>
    public static IEnumerable<string> StarterFiles =>
        typeof(InitCommand).Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).Select(name => name[Prefix.Length..]);

    public static void Write(string starterFile, string folder)
    {
        var path = Path.Combine(folder, starterFile);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        using var content = typeof(InitCommand).Assembly.GetManifestResourceStream(Prefix + starterFile)!;
        using var file = new FileStream(path, FileMode.CreateNew);
        content.CopyTo(file);
    }

    public override Task<ExitStatus> RunAsync(Invocation run)
    {
        var target = run.Arguments.GetRequiredValue(folder);
        if (StarterFiles.Select(file => Path.Combine(target, file)).FirstOrDefault(Path.Exists) is { } existing)
        {
            throw new OpacException($"{existing} exists already, so nothing was written. Choose another folder.");
        }

        StarterFiles.ToList().ForEach(file => Write(file, target));
        run.Terminal.Output.WriteLine($"Wrote a configuration with three invented archives to {target}. Serve it with: opac serve --config {target}");
        return Task.FromResult(ExitStatus.Done);
    }
}
