using System.Text.RegularExpressions;

namespace Opac.Tests.Architecture;

/// <summary>A C# file of the checkout. It is formatted, so whatever starts in the first column is top-level.</summary>
/// <param name="Name">Its path below <c>src</c> or <c>tests</c>, with slashes.</param>
internal sealed partial record CodeFile(string Name, string Text)
{
    /// <summary>The namespace that its folder stands for.</summary>
    public string Folder => Name[..Name.LastIndexOf('/')].Replace('/', '.');

    /// <summary>The file's name up to the first dot, which partial files and a page's model share.</summary>
    public string Stem => Path.GetFileName(Name).Split('.')[0];

    public string Namespace => NamespaceLine().Match(Text).Groups[1].Value;

    public IEnumerable<string> Usings => UsingLine().Matches(Text).Select(match => match.Groups[1].Value);

    public IEnumerable<string> TopLevelTypes => TypeLine().Matches(Text).Select(match => match.Groups["name"].Value);

    public static List<CodeFile> ReadAll(string folder)
    {
        var root = Needs.ProjectFile(folder);
        var files = new List<CodeFile>();
        foreach (var path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories))
        {
            var name = Path.GetRelativePath(root, path).Replace('\\', '/');
            var isBuildOutput = name.Split('/').Any(part => part is "bin" or "obj");
            if (!isBuildOutput)
            {
                files.Add(new CodeFile(name, File.ReadAllText(path)));
            }
        }

        return files;
    }

    public override string ToString() => Name;

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();

    [GeneratedRegex(@"^using ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex UsingLine();

    [GeneratedRegex(
        @"^(?:public|internal) [a-z ]*?(?:record struct|record|class|struct|interface|enum|delegate \S+) (?<name>\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex TypeLine();
}
