using System.Globalization;
using Opac.Aggregation.Plugins;

namespace Opac.NotesPlugin;

/// <summary>
/// A sample plug-in that searches a folder of text files. Each file is a record, whose first line is its title.
/// </summary>
public sealed class NotesPlugin : ITargetPlugin
{
    public string Type => "notes";

    public async Task<PluginPage> SearchAsync(PluginRequest request, CancellationToken cancellation)
    {
        if (!request.Settings.TryGetValue("folder", out var folder))
        {
            throw new InvalidOperationException("The setting 'folder' is missing.");
        }

        var words = request.Query.Split(' ');
        var hits = new List<ILookup<string, string>>();

        // Opac asks for a page at a time, so the hits must always come in the same order.
        foreach (var path in Directory.GetFiles(folder, "*.txt").Order(StringComparer.Ordinal))
        {
            var text = await File.ReadAllTextAsync(path, cancellation);
            if (words.All(word => Contains(text, word)))
            {
                hits.Add(ToRecord(path, text));
            }
        }

        return new PluginPage { Total = hits.Count, Records = [.. hits.Skip(request.Start).Take(request.Count)] };
    }

    // This also finds a word inside another one, which the target file declares with words="loose".
    private static bool Contains(string text, string word)
    {
        const CompareOptions IgnoreCaseAndAccents = CompareOptions.IgnoreCase | CompareOptions.IgnoreNonSpace;
        return CultureInfo.InvariantCulture.CompareInfo.IndexOf(text, word, IgnoreCaseAndAccents) >= 0;
    }

    /// <summary>Gives a note's values the names that the target file's mapping uses in <c>from</c>.</summary>
    private static ILookup<string, string> ToRecord(string path, string text)
    {
        var headingAndRest = text.Split('\n', 2);
        var values = new Dictionary<string, string>
        {
            ["file"] = Path.GetFileName(path),
            ["heading"] = headingAndRest[0],
            ["text"] = headingAndRest.ElementAtOrDefault(1) ?? "",
        };
        return values.ToLookup(pair => pair.Key, pair => pair.Value);
    }
}
