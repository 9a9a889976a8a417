using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Import.Files.Tables;
using Opac.Targets.Catalogue.Store;

namespace Opac.Import.Jobs;

/// <summary>
/// Settles what becomes of each row in view of the stored records, and remembers what speaks against deleting the
/// others. An import and its forecast both pass their rows through it, and so agree.
/// </summary>
/// <param name="hadRecords">Whether the catalogue had any record before this import.</param>
internal sealed class RowScreen(
    IReadOnlyList<IRecordFile> files,
    ISourceLayers store,
    IReadOnlyList<FieldRule> mapping,
    ImportOptions options,
    bool hadRecords
)
{
    private readonly CutGuard cutGuard = new(store, mapping, options, hadRecords);
    private readonly HashSet<string> possibleIdentifiers = [];
    private readonly bool[] hasRowsByFile = new bool[files.Count];
    private string? firstCut;
    private bool hasOtherRejections;

    /// <summary>The cells of the rows that were not read as records, but may be records.</summary>
    public IReadOnlySet<string> PossibleIdentifiers => possibleIdentifiers;

    /// <summary>Says which file is cut off or empty, as a sentence. It is null if all of them seem whole.</summary>
    public string? Incompleteness
    {
        get
        {
            var emptyIndex = Array.IndexOf(hasRowsByFile, false);
            return firstCut ?? (emptyIndex < 0 ? null : DescribeEmptyFile(files[emptyIndex]));
        }
    }

    /// <summary>
    /// Why no record may be deleted, since the files may hold it after all, as the end of a sentence. It is null if
    /// nothing but their <see cref="Incompleteness"/> may speak against it.
    /// </summary>
    public string? OtherReasonNotToDelete
    {
        get
        {
            // A rejected row may be any record, as its identifier may be what is wrong. Force cannot change that.
            if (hasOtherRejections)
            {
                return "rows were rejected. Mend them and import again.";
            }

            var hasRivalSheet = files.Any(file => file.Table is { HasRivalSheet: true });
            return hasRivalSheet && !options.Force
                ? "another sheet has the same columns. Choose one with <file sheet=\"…\"/>."
                : null;
        }
    }

    /// <returns>The row as it is to be stored. It is the same object if nothing about it has changed.</returns>
    public ReadResult Screen(ReadResult result, int fileIndex, CancellationToken cancellation)
    {
        if (result is { Record: { } update, Scope: { } scope })
        {
            result = RecordUpdate.Apply(result, update, scope, store.ReadLayers(update.Identifier));
        }

        if (result.Cut is not null)
        {
            result = cutGuard.Check(result, cancellation);
        }

        Note(result, fileIndex);
        return result;
    }

    private void Note(ReadResult result, int fileIndex)
    {
        hasRowsByFile[fileIndex] |= result.Record is not null || result.Rejection is not null;
        hasOtherRejections |= result is { Rejection: not null, Cut: null };
        if (result.PossibleIdentifiers.Count > 0)
        {
            possibleIdentifiers.UnionWith(result.PossibleIdentifiers.Select(CleanText.Of));
        }

        if (result.Cut is { } cut)
        {
            var file = files[fileIndex];
            firstCut ??= $"{file.Path} seems to be cut off at {file.Unit} {result.Number}: {cut.Cause}";
        }
    }

    private static string DescribeEmptyFile(IRecordFile file) =>
        file.Table?.Header is { } header
            ? $"{file.Path} holds no record: it is empty after its header in row {header.Number}."
            : $"{file.Path} is empty: it holds no record.";
}
