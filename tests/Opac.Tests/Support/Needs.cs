[assembly: Parallelizable(ParallelScope.Fixtures)]
[assembly: SetCulture("")]

namespace Opac.Tests.Support;

/// <summary>What a test needs from outside. Without it the test is skipped, or under CI=true fails.</summary>
internal static class Needs
{
    /// <summary>A file of the checkout.</summary>
    public static string ProjectFile(string path)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Opac.sln")))
        {
            folder = folder.Parent;
        }

        return Path.Combine(folder.FullName, path);
    }

    public static string Data(string path)
    {
        var folder = Environment.GetEnvironmentVariable("OPAC_TEST_DATA");
        Require(!string.IsNullOrEmpty(folder), "OPAC_TEST_DATA is not set.");
        return Path.Combine(folder, path);
    }

    /// <summary>The first program of that name, on the path, that ends well with the probe's arguments.</summary>
    public static string Program(string name, params string[] probe)
    {
        var found = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator).Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(path => File.Exists(path) && (probe.Length == 0 || Processes.Run(path, probe).Exit == 0));
        Require(found is not null, $"This needs the program: {name} {string.Join(' ', probe)}");
        return found;
    }

    public static void Require(bool isMet, string reason)
    {
        if (!isMet && Environment.GetEnvironmentVariable("CI") == "true")
        {
            Assert.Fail(reason);
        }
        else if (!isMet)
        {
            Assert.Ignore(reason);
        }
    }
}
