namespace Opac.Tests.Support;

/// <summary>
/// Finds what a test needs from outside. Where that is missing the test is skipped, or fails under CI=true.
/// </summary>
internal static class Needs
{
    /// <summary>Returns the full path of a file in the checkout.</summary>
    public static string ProjectFile(string path)
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Opac.sln")))
        {
            folder = folder.Parent;
        }

        return Path.Combine(folder.FullName, path);
    }

    /// <summary>Returns the full path of one of the public files that are not part of this project.</summary>
    public static string DataFile(string path)
    {
        var folder = Environment.GetEnvironmentVariable("OPAC_TEST_DATA");
        Require(!string.IsNullOrEmpty(folder), "OPAC_TEST_DATA is not set.");
        return Path.Combine(folder, path);
    }

    /// <summary>Returns the full path of the first program of that name on the PATH.</summary>
    /// <param name="probe">If there are any, a program only counts if it succeeds with these arguments.</param>
    public static string Program(string name, params string[] probe)
    {
        var folders = Environment.GetEnvironmentVariable("PATH").Split(Path.PathSeparator);
        var candidates = folders.Select(folder => Path.Combine(folder, name)).Where(File.Exists);
        var program = candidates.FirstOrDefault(path => probe.Length == 0 || Processes.Run(path, probe).Exit == 0);

        Require(program is not null, $"This needs the program: {name} {string.Join(' ', probe)}");
        return program;
    }

    public static void Require(bool isMet, string reason)
    {
        if (isMet)
        {
            return;
        }

        if (Environment.GetEnvironmentVariable("CI") == "true")
        {
            Assert.Fail(reason);
        }
        else
        {
            Assert.Ignore(reason);
        }
    }
}
