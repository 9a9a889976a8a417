using System.CommandLine;
using Opac.Aggregation;

namespace Opac.Access.Commands;

/// <summary><c>opac init</c> writes the starter configuration, which is embedded in the program.</summary>
internal sealed class InitCommand : OpacCommand
{
    private const string ResourcePrefix = "starter/";

    private readonly Argument<string> folderArgument = new("DIR") { Description = "The folder to write to" };

    public InitCommand()
        : base("init", "Write a starter configuration, with the demo archives")
    {
        Add(folderArgument);
    }

    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        var folder = invocation.Arguments.GetRequiredValue(folderArgument);
        var starterFiles = ListStarterFiles();
        var paths = starterFiles.Select(file => Path.Combine(folder, file));
        if (paths.FirstOrDefault(Path.Exists) is { } existingPath)
        {
            throw new OpacException($"{existingPath} exists already, so nothing was written. Choose another folder.");
        }

        foreach (var file in starterFiles)
        {
            WriteStarterFile(file, folder);
        }

        invocation.Terminal.Output.WriteLine(
            $"Wrote a configuration with three invented archives to {folder}. "
                + $"Serve it with: opac serve --config {folder}"
        );
        return Task.FromResult(ExitStatus.Done);
    }

    /// <summary>Lists the files of the starter configuration, by their paths within it.</summary>
    private static List<string> ListStarterFiles()
    {
        var allResources = typeof(InitCommand).Assembly.GetManifestResourceNames();
        var starterResources = allResources.Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal));
        return [.. starterResources.Select(name => name[ResourcePrefix.Length..])];
    }

    private static void WriteStarterFile(string starterFile, string folder)
    {
        var path = Path.Combine(folder, starterFile);
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        using var content = typeof(InitCommand).Assembly.GetManifestResourceStream(ResourcePrefix + starterFile)!;
        using var file = new FileStream(path, FileMode.CreateNew);
        content.CopyTo(file);
    }
}
