using Lucene.Net.Store;
using Microsoft.Win32.SafeHandles;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// An index's folder, whose files are read at a position. Lucene's simple directory has searches take turns at one
/// stream for each file, and fills that stream's buffer after every seek. Its memory-mapped one can crash the process,
/// and measured slower.
/// </summary>
/// <remarks>Lucene needs no lock here, since the catalogue's own guards writing.</remarks>
internal sealed class PositionalDirectory(string path)
    : FSDirectory(new DirectoryInfo(path), NoLockFactory.GetNoLockFactory())
{
    public override IndexInput OpenInput(string name, IOContext context)
    {
        EnsureOpen();

        // A writer deletes the files of merged segments while searches still read them.
        var file = Path.Combine(Directory.FullName, name);
        var handle = File.OpenHandle(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return new Input(file, handle, context);
    }

    private sealed class Input(string file, SafeFileHandle handle, IOContext context)
        : BufferedIndexInput(file, context)
    {
        // Lucene makes many clones of an input, which share its handle and leave it open.
        private bool isClone;

        public override long Length { get; } = RandomAccess.GetLength(handle);

        public override object Clone()
        {
            var clone = (Input)base.Clone();
            clone.isClone = true;
            return clone;
        }

        protected override void ReadInternal(byte[] b, int offset, int length)
        {
            var destination = b.AsSpan(offset, length);
            var position = Position;
            while (!destination.IsEmpty)
            {
                var count = RandomAccess.Read(handle, destination, position);
                if (count == 0)
                {
                    throw new EndOfStreamException($"The index file {this} ends too early.");
                }

                position += count;
                destination = destination[count..];
            }
        }

        protected override void SeekInternal(long pos)
        {
            // Each read names its position.
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing && !isClone)
            {
                handle.Dispose();
            }
        }
    }
}
