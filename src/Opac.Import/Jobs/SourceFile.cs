using System.IO.Hashing;
using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue;

namespace Opac.Import.Jobs;

/// <summary>Keeps a catalogue the same as the file that its target file names.</summary>
internal sealed class SourceFile(LocalCatalogue catalogue, string path, ElementSet elements)
{
    public LocalCatalogue Catalogue => catalogue;

    public string Path => path;

    /// <summary>Changes with the file, and with the way it is read.</summary>
    public string Version => FormattableString.Invariant(
        $"{FileVersion.Of(path)} {XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(catalogue.Settings.Version + catalogue.Definition.MappingVersion)):x}");

    public static SourceFile? Of(LocalCatalogue catalogue, ElementSet elements) => catalogue.Settings.SourcePath is { } path ? new SourceFile(catalogue, path, elements) : null;

    /// <returns>Null when this version is loaded already.</returns>
    /// <exception cref="OpacException">The file cannot be loaded; the catalogue keeps its records.</exception>
    public ImportReport? LoadIfChanged(IImportObserver observer, CancellationToken cancellation)
    {
        var version = Version;
        try
        {
            if (catalogue.Files.Read(log => log.SourceVersion) is var loaded && (loaded == version || IsOutdatedBy(loaded, observer)))
            {
                return null;
            }
        }
        catch (Exception fault) when (StoreFailure.Is(fault))
        {
            throw catalogue.Files.Explain(fault);
        }

        // Nobody watches this import, so it must not take a half-written export for the deletion of records.
        var options = new ImportOptions(Replace: true)
        {
            BeforeCommit = writer =>
            {
                if (Version != version)
                {
                    throw new OpacException($"{path} changed while it was read.");
                }

                if (writer.Counts is { Added: 0, Changed: 0, Unchanged: 0 })
                {
                    throw new OpacException($"{path} holds no record. To empty the catalogue, import that file with --replace.");
                }

                writer.SetSourceVersion(version);
            },
        };
        return new ImportJob(catalogue, elements, observer).Run([path], options, cancellation);
    }

    // Each node has its own copy, and one that has missed an update must not undo it for all.
    private bool IsOutdatedBy(string? loaded, IImportObserver observer)
    {
        if (catalogue.Files.Store is SqliteFile || loaded?.Split(' ') is not [.., var theirSize, var theirTime, var theirRules]
            || Version.Split(' ') is not [_, .., var size, var time, var rules]
            || rules != theirRules || string.CompareOrdinal(time, theirTime) >= 0)
        {
            return false;
        }

        if (size != theirSize)
        {
            observer.Tell($"{path}: warning: another node has loaded a later version of it, so this one is not read.");
        }

        return true;
    }
}
