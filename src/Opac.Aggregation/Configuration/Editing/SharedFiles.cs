using System.Text.Json;
using Microsoft.Extensions.Logging;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Configuration.Editing;

/// <summary>
/// Keeps the files that the console has saved the same on all nodes of one PostgreSQL. The database has their text, and each node writes it into its own folder.
/// A node remembers what it wrote, and so can tell a later edit by hand, which it passes on. Without PostgreSQL it does nothing. Thread-safe.
/// </summary>
internal sealed class SharedFiles(string folder, SiteDatabase database, ILogger? log = null)
{
    private readonly Lock gate = new();

    private string MemoryPath => Path.Combine(database.Location.DataFolder, "edited-files.json");

    /// <summary>Takes over what other nodes have saved.</summary>
    /// <exception cref="OpacException">The folder cannot be written to.</exception>
    public void Pull() => WithStamps((name, stamp, written) =>
    {
        if (written.GetValueOrDefault(name) != stamp && database.List<string?>("SELECT content FROM edited_files WHERE name = @name AND stamp = @stamp", new { name, stamp }) is [var text])
        {
            if (TextOf(name) is var own && ConfigEditor.StampOf(own) != stamp)
            {
                if (own is not null && written.GetValueOrDefault(name) != ConfigEditor.StampOf(own))
                {
                    var kept = new FileDraft($"{name}.{ConfigEditor.StampOf(own)[..8]}.replaced", own);
                    ConfigEditor.Replace(kept, folder);
                    log?.LogWarning("Another node has saved {Name}. What this node had is kept as {Kept}.", name, kept.Name);
                }

                ConfigEditor.Replace(new FileDraft(name, text), folder);
            }

            written[name] = stamp;
        }
    });

    /// <summary>Passes on edits by hand. The caller has found the folder free of faults.</summary>
    public void Push() => WithStamps((name, stamp, written) =>
    {
        if (written.GetValueOrDefault(name) == stamp && TextOf(name) is var text && ConfigEditor.StampOf(text) != stamp)
        {
            Put(new FileDraft(name, text));
            written[name] = ConfigEditor.StampOf(text);
        }
    });

    /// <summary>The next <see cref="Pull"/> of any node has it.</summary>
    public void Put(FileDraft draft)
    {
        if (database.Location.IsShared)
        {
            database.Execute(
                "INSERT INTO edited_files VALUES (@Name, @stamp, @Text) ON CONFLICT (name) DO UPDATE SET stamp = @stamp, content = @Text",
                new { draft.Name, draft.Text, stamp = ConfigEditor.StampOf(draft.Text) });
        }
    }

    /// <summary>Makes these files, as they are here or are absent, those of every node.</summary>
    public void PutAll(IEnumerable<string> names) => names.ToList().ForEach(name => Put(new FileDraft(name, TextOf(name))));

    private string? TextOf(string name) => ConfigEditor.TextOf(new FileDraft(name, null).PathIn(folder));

    private void WithStamps(Action<string, string, Dictionary<string, string>> settle)
    {
        using var turn = gate.EnterScope();
        var files = database.Location.IsShared ? database.List<(string Name, string Stamp)>("SELECT name, stamp FROM edited_files") : [];
        if (files.Count == 0)
        {
            return;
        }

        var before = File.Exists(MemoryPath) ? File.ReadAllBytes(MemoryPath) : "{}"u8.ToArray();
        var written = JsonSerializer.Deserialize<Dictionary<string, string>>(before)!;
        files.ForEach(file => settle(file.Name, file.Stamp, written));
        if (JsonSerializer.SerializeToUtf8Bytes(written) is var after && !after.SequenceEqual(before))
        {
            AtomicFile.Write(MemoryPath, after);
        }
    }
}
