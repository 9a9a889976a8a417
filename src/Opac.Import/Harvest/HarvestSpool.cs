using System.Text;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Harvest;

/// <summary>
/// Keeps what a harvest brings in a file until the source has been read. So the catalogue is locked only while it is
/// written, and nobody waits for the network. The file goes when this is disposed, or when the process dies.
/// </summary>
internal sealed class HarvestSpool : IDisposable
{
    private const int BufferSize = 1 << 16;

    // This stands in place of a body's length.
    private const int Withdrawn = -1;

    private readonly FileStream file;
    private readonly BinaryWriter writer;

    private HarvestSpool(FileStream file)
    {
        this.file = file;
        writer = new BinaryWriter(file, Encoding.UTF8, leaveOpen: true);
    }

    /// <param name="path">A path at which there is no file yet.</param>
    public static HarvestSpool Create(string path)
    {
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        var file = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, BufferSize, options);
        if (!OperatingSystem.IsWindows())
        {
            // An open file outlasts its name. DeleteOnClose would leave it behind here if the process were killed.
            File.Delete(path);
        }

        return new HarvestSpool(file);
    }

    /// <param name="body">The encoded record, or null if the source has withdrawn it.</param>
    public void Add(string identifier, byte[]? body)
    {
        writer.Write(identifier);
        writer.Write(body?.Length ?? Withdrawn);
        writer.Write(body ?? []);
    }

    /// <summary>Writes all that was added to a catalogue, in the same order.</summary>
    public void WriteTo(SourceWriter source, CancellationToken cancellation)
    {
        foreach (var batch in ReadAll().InBatches(entry => entry.Body?.Length ?? 0))
        {
            cancellation.ThrowIfCancellationRequested();
            source.Prefetch(batch.Select(entry => entry.Identifier));
            foreach (var entry in batch)
            {
                Write(entry, source);
            }
        }
    }

    public void Dispose()
    {
        try
        {
            writer.Dispose();
            file.Dispose();
        }
        catch (IOException)
        {
            // The disk has no room for the rest of the buffer, which nobody will read.
        }
    }

    private static void Write(Entry entry, SourceWriter source)
    {
        // The store remembers a position with each identifier, but a harvested record has no row to name.
        const long AnyPosition = 1;

        if (entry.Body is null)
        {
            source.Withdraw(entry.Identifier);
        }
        else
        {
            source.Put(entry.Identifier, entry.Body, AnyPosition);
        }
    }

    private IEnumerable<Entry> ReadAll()
    {
        var end = file.Position;
        file.Position = 0;
        using var reader = new BinaryReader(file, Encoding.UTF8, leaveOpen: true);
        while (file.Position < end)
        {
            var identifier = reader.ReadString();
            var length = reader.ReadInt32();
            yield return new Entry(identifier, length == Withdrawn ? null : reader.ReadBytes(length));
        }
    }

    private sealed record Entry(string Identifier, byte[]? Body);
}
