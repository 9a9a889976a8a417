using System.Globalization;
using Opac.Aggregation.Plugins;

namespace Opac.NotesPlugin;

/// <summary>A sample plug-in: searches a folder of text files, each a record whose first line is its title.</summary>
public sealed class NotesPlugin : ITargetPlugin
{
    public string Type => "notes";

    public async Task<PluginPage> SearchAsync(PluginRequest request, CancellationToken cancellation)
    {
        var folder = request.Settings.GetValueOrDefault("folder") ?? throw new InvalidOperationException("The setting 'folder' is missing.");
        var hits = new List<ILookup<string, string>>();
        foreach (var path in Directory.GetFiles(folder, "*.txt").Order(StringComparer.Ordinal))
        {
            var text = await File.ReadAllTextAsync(path, cancellation);
            if (request.Query.Split(' ').All(word => Holds(text, word)))
            {
                var lines = text.Split('\n', 2);
                (string Name, string Value)[] values = [("file", Path.GetFileName(path)), ("heading", lines[0]), ("text", lines.ElementAtOrDefault(1) ?? "")];
                hits.Add(values.ToLookup(value => value.Name, value => value.Value));
            }
        }

        return new PluginPage { Total = hits.Count, Records = [.. hits.Skip(request.Start).Take(request.Count)] };
    }

    // This also finds a word inside another, which the target file declares with words="loose".
    private static bool Holds(string text, string word) => CultureInfo.InvariantCulture.CompareInfo.IndexOf(text, word, CompareOptions.IgnoreCase | CompareOptions.IgnoreNonSpace) >= 0;
}
