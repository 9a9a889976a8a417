using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;

namespace Opac.Import.Files;

/// <summary>
/// What came of reading one row, or other unit, of a file: a record, a deletion, a rejection, or only a warning.
/// </summary>
/// <param name="Number">The unit's position in the file, from 1.</param>
internal sealed record ReadResult(int Number)
{
    private const string MissingTitleWarning = "no title";

    public Record? Record { get; init; }

    /// <summary>The identifier of a record that the file says is withdrawn.</summary>
    public string? DeletedIdentifier { get; init; }

    /// <summary>Why the unit was rejected, as the end of a sentence.</summary>
    public string? Rejection { get; init; }

    /// <summary>The warnings about the unit, or null if there are none.</summary>
    public List<ReadWarning>? Warnings { get; init; }

    /// <summary>
    /// Texts that were not read as a record, but may be the identifier of one. An import that deletes what its files
    /// lack spares the records with these identifiers.
    /// </summary>
    public IReadOnlyList<string> PossibleIdentifiers { get; init; } = [];

    /// <summary>The row, if the file is a table and the row is rejected or may yet be.</summary>
    public Row? Row { get; init; }

    /// <summary>What suggests that the file is cut off in this unit, if anything does.</summary>
    public CutSign? Cut { get; init; }

    /// <summary>Which stored values the record replaces, if it is an update and not a whole record.</summary>
    public UpdateScope? Scope { get; private init; }

    public static ReadResult Rejected(int number, string reason) => new(number) { Rejection = reason };

    public static ReadResult Deleted(int number, string identifier) => new(number) { DeletedIdentifier = identifier };

    /// <summary>Runs a mapping, and returns its record with its warnings, or else its rejection.</summary>
    /// <param name="map">Maps the unit. Its argument takes the kind and the text of each warning.</param>
    public static ReadResult FromMapping(int number, Func<Action<string, string>, Record> map)
    {
        List<ReadWarning>? warnings = null;
        try
        {
            var record = map(Warn);
            if (Encoding.UTF8.GetByteCount(record.Identifier) > Limits.IdentifierBytes)
            {
                var reason = $"its identifier is longer than the limit of {Limits.IdentifierBytes:N0} bytes.";
                return Rejected(number, reason);
            }

            return new ReadResult(number) { Record = record, Warnings = warnings };
        }
        catch (RecordRejectedException exception)
        {
            return Rejected(number, exception.Message);
        }

        void Warn(string kind, string text)
        {
            warnings ??= [];
            warnings.Add(new ReadWarning(kind, text));
        }
    }

    /// <summary>Marks the record as an update, which needs no title of its own.</summary>
    public ReadResult AsUpdate(UpdateScope scope) =>
        this with
        {
            Scope = scope,
            Warnings = Warnings?.FindAll(warning => warning.Kind != MissingTitleWarning),
        };

    /// <summary>Rejects a record that has been read, because of what the catalogue holds.</summary>
    public ReadResult Reject(string reason) => this with { Record = null, Warnings = null, Rejection = reason };

    public ReadResult WithWarning(string kind, string text) =>
        this with
        {
            Warnings = [.. Warnings ?? [], new ReadWarning(kind, text)],
        };
}
