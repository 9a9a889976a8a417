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

    /// <summary>The row that was rejected, if the file is a table.</summary>
    public Row? Row { get; init; }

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
}
