using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Import.Files.Grids;

namespace Opac.Import.Files;

/// <summary>What came of one row, or other unit, of a file.</summary>
/// <param name="Number">Its place in the file, from 1.</param>
internal sealed record ReadResult(int Number)
{
    public Record? Record { get; init; }

    /// <summary>The identifier of a record that the file says is withdrawn.</summary>
    public string? Deleted { get; init; }

    public string? Rejection { get; init; }

    public List<(string Kind, string Text)>? Warnings { get; init; }

    /// <summary>Text that was not read as a record, but may hold the identifier of one.</summary>
    public IReadOnlyList<string> Unread { get; init; } = [];

    /// <summary>Of a table.</summary>
    public Row? Row { get; init; }

    /// <param name="map">Takes a receiver of warnings, by kind and text.</param>
    public static ReadResult Of(int number, Func<Action<string, string>, Record> map)
    {
        List<(string, string)>? warnings = null;
        try
        {
            var record = map((kind, text) => (warnings ??= []).Add((kind, text)));
            return Encoding.UTF8.GetByteCount(record.Identifier) <= Limits.IdentifierBytes
                ? new ReadResult(number) { Record = record, Warnings = warnings }
                : new ReadResult(number) { Rejection = $"its identifier is longer than the limit of {Limits.IdentifierBytes:N0} bytes." };
        }
        catch (RecordRejectedException rejection)
        {
            return new ReadResult(number) { Rejection = rejection.Message };
        }
    }
}
