using System.IO.Hashing;
using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Storage;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>Keeps a catalogue the same as the file that its target file names.</summary>
internal sealed class SourceFile(LocalCatalogue catalogue, string path, ElementSet elements)
{
    public LocalCatalogue Catalogue => catalogue;

    public string Path => path;

    /// <summary>
    /// A text that changes with the file, and with the way in which it is read. It holds the file's name, size and
    /// time, and a hash of the settings and the mapping.
    /// </summary>
    public string Version
    {
        get
        {
            var rules = catalogue.Settings.Version + catalogue.Definition.MappingVersion;
            var rulesHash = XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(rules));
            return FormattableString.Invariant($"{FileVersion.Read(path)} {rulesHash:x}");
        }
    }

    /// <returns>Null if the catalogue's target file names no source file.</returns>
    public static SourceFile? FromCatalogue(LocalCatalogue catalogue, ElementSet elements) =>
        catalogue.Settings.SourcePath is { } path ? new SourceFile(catalogue, path, elements) : null;

    /// <returns>Null if this version, or a later one, is loaded already.</returns>
    /// <exception cref="OpacException">The file cannot be loaded. The catalogue keeps its records.</exception>
    public ImportReport? LoadIfChanged(IImportObserver observer, CancellationToken cancellation)
    {
        var version = Version;
        if (IsUpToDate(version, observer))
        {
            return null;
        }

        var options = new ImportOptions(Replace: true) { BeforeCommit = writer => ConfirmVersion(version, writer) };
        return new ImportJob(catalogue, elements, observer).Run([path], options, cancellation);
    }

    private bool IsUpToDate(string version, IImportObserver observer)
    {
        return catalogue.ExplainFailures(Compare);

        bool Compare()
        {
            var loadedVersion = catalogue.Storage.ReadLog(log => log.SourceVersion);
            return loadedVersion == version || IsOutdatedBy(loadedVersion, observer);
        }
    }

    // Nodes that share a store each have their own copy of the file. One that has missed an update must not undo it
    // for all.
    private bool IsOutdatedBy(string? loadedVersion, IImportObserver observer)
    {
        if (catalogue.Storage.Store is SqliteFile)
        {
            return false;
        }

        if (loadedVersion?.Split(' ') is not [.., var loadedSize, var loadedTime, var loadedRules])
        {
            return false;
        }

        if (Version.Split(' ') is not [_, .., var size, var time, var rules])
        {
            return false;
        }

        var isOutdated = rules == loadedRules && string.CompareOrdinal(time, loadedTime) < 0;
        if (isOutdated && size != loadedSize)
        {
            observer.OnMessage(
                $"{path}: warning: another node has loaded a later version of it, so this one is not read."
            );
        }

        return isOutdated;
    }

    // Nobody watches this import, so it must not take a half-written export for the deletion of records.
    private void ConfirmVersion(string version, StoreWriter writer)
    {
        if (Version != version)
        {
            throw new OpacException($"{path} changed while it was read.");
        }

        if (writer.Counts is { Added: 0, Changed: 0, Unchanged: 0 })
        {
            throw new OpacException(
                $"{path} holds no record. To empty the catalogue, import that file with --replace --force."
            );
        }

        writer.SetSourceVersion(version);
    }
}
