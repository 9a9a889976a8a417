using System.Text.Json;
using Microsoft.Extensions.Logging;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Configuration.Editing;

/// <summary>
/// Keeps the files that the console has saved the same on all nodes of one PostgreSQL. The database has their text, and
/// each node writes it into its own folder. A node remembers the stamp of what it wrote, so it can recognise a later
/// edit by hand, which it passes on. Without PostgreSQL this class does nothing. It is thread-safe.
/// </summary>
internal sealed class SharedFiles(string folder, SiteDatabase database, ILogger? log = null)
{
    private const int StampCharactersInName = 8;

    // This stands in place of the written stamp of a saved file that the database has yet to hear of.
    private const string Unshared = "unshared";

    private readonly Lock sync = new();
    private volatile bool isPushDue;

    /// <summary>The file in which this node remembers the stamp that it last wrote for each name.</summary>
    private string WrittenStampsPath => Path.Combine(database.Location.DataFolder, "edited-files.json");

    /// <summary>Takes over what other nodes have saved.</summary>
    /// <exception cref="OpacException">The folder cannot be written to.</exception>
    public void Pull() => ForEachSharedFile(PullFile);

    /// <summary>Says that the folder may have edits that were made by hand.</summary>
    public void RequestPush() => isPushDue = true;

    /// <summary>
    /// Passes on edits that were made by hand, and saved files that could not be shared at the time. If that fails, it
    /// stays due. The caller has found the folder free of errors.
    /// </summary>
    public void PushIfDue()
    {
        using var scope = sync.EnterScope();
        if (!isPushDue || !database.Location.IsShared)
        {
            return;
        }

        isPushDue = false;
        try
        {
            UpdateWrittenStamps(ShareUnshared);
            ForEachSharedFile(PushFile);
        }
        catch
        {
            isPushDue = true;
            throw;
        }
    }

    /// <summary>Shares a file that has just been saved here. If that fails, a later push makes up for it.</summary>
    public void ShareSaved(FileDraft draft)
    {
        try
        {
            Share(draft);
        }
        catch
        {
            // A file that was shared before has a stamp, by which a push sees that it has changed.
            using var scope = sync.EnterScope();
            isPushDue = true;
            UpdateWrittenStamps(writtenStamps => writtenStamps.TryAdd(draft.Name, Unshared));
            throw;
        }
    }

    /// <summary>Shares a file, so that each node gets it with its next <see cref="Pull"/>.</summary>
    public void Share(FileDraft draft)
    {
        const string Upsert = """
            INSERT INTO edited_files VALUES (@Name, @stamp, @Text)
            ON CONFLICT (name) DO UPDATE SET stamp = @stamp, content = @Text
            """;
        if (database.Location.IsShared)
        {
            database.Execute(
                Upsert,
                new
                {
                    draft.Name,
                    draft.Text,
                    stamp = ConfigEditor.StampOf(draft.Text),
                }
            );
        }
    }

    /// <summary>Shares these files as they are on this node. One that is absent here is deleted everywhere.</summary>
    public void ShareAll(IEnumerable<string> names)
    {
        foreach (var name in names.ToList())
        {
            Share(new FileDraft(name, ReadLocalText(name)));
        }
    }

    /// <summary>Runs a step for each shared file, which may change the written stamps.</summary>
    private void ForEachSharedFile(Action<SharedFile, Dictionary<string, string>> step)
    {
        using var scope = sync.EnterScope();
        var files = database.Location.IsShared ? database.List<SharedFile>("SELECT name, stamp FROM edited_files") : [];
        if (files.Count == 0)
        {
            return;
        }

        UpdateWrittenStamps(RunSteps);

        void RunSteps(Dictionary<string, string> writtenStamps)
        {
            foreach (var file in files)
            {
                step(file, writtenStamps);
            }
        }
    }

    /// <summary>Reads the written stamps, and saves them if the update has changed them.</summary>
    private void UpdateWrittenStamps(Action<Dictionary<string, string>> update)
    {
        var jsonBefore = File.Exists(WrittenStampsPath) ? File.ReadAllBytes(WrittenStampsPath) : "{}"u8.ToArray();
        var writtenStamps = JsonSerializer.Deserialize<Dictionary<string, string>>(jsonBefore)!;
        update(writtenStamps);

        var jsonAfter = JsonSerializer.SerializeToUtf8Bytes(writtenStamps);
        if (!jsonAfter.SequenceEqual(jsonBefore))
        {
            AtomicFile.Write(WrittenStampsPath, jsonAfter);
        }
    }

    private void PullFile(SharedFile file, Dictionary<string, string> writtenStamps)
    {
        const string SelectContent = "SELECT content FROM edited_files WHERE name = @Name AND stamp = @Stamp";
        var writtenStamp = writtenStamps.GetValueOrDefault(file.Name);
        if (writtenStamp == file.Stamp)
        {
            return;
        }

        if (database.List<string?>(SelectContent, file) is not [var sharedText])
        {
            // The file has just been saved again, and the next pull gets that version.
            return;
        }

        var localText = ReadLocalText(file.Name);
        var localStamp = ConfigEditor.StampOf(localText);
        if (localStamp != file.Stamp)
        {
            var wasEditedByHand = localText is not null && localStamp != writtenStamp;
            if (wasEditedByHand)
            {
                var backup = new FileDraft($"{file.Name}.{localStamp[..StampCharactersInName]}.replaced", localText);
                ConfigEditor.WriteFile(backup, folder);
                log?.LogWarning(
                    "Another node has saved {Name}. What this node had is kept as {Kept}.",
                    file.Name,
                    backup.Name
                );
            }

            ConfigEditor.WriteFile(new FileDraft(file.Name, sharedText), folder);
        }

        writtenStamps[file.Name] = file.Stamp;
    }

    private void ShareUnshared(Dictionary<string, string> writtenStamps)
    {
        foreach (var name in writtenStamps.Keys.Where(name => writtenStamps[name] == Unshared).ToList())
        {
            var localText = ReadLocalText(name);
            Share(new FileDraft(name, localText));
            writtenStamps[name] = ConfigEditor.StampOf(localText);
        }
    }

    private void PushFile(SharedFile file, Dictionary<string, string> writtenStamps)
    {
        // A version that this node has not pulled yet must not be overwritten.
        if (writtenStamps.GetValueOrDefault(file.Name) != file.Stamp)
        {
            return;
        }

        var localText = ReadLocalText(file.Name);
        var localStamp = ConfigEditor.StampOf(localText);
        if (localStamp != file.Stamp)
        {
            Share(new FileDraft(file.Name, localText));
            writtenStamps[file.Name] = localStamp;
        }
    }

    private string? ReadLocalText(string name) => ConfigEditor.ReadText(new FileDraft(name, null).PathIn(folder));

    /// <summary>A file's name, and the stamp of the text that the database has for it.</summary>
    private sealed record SharedFile(string Name, string Stamp);
}
