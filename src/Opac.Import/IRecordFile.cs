using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Mapping;
using Opac.Import.Tables;

namespace Opac.Import;

/// <summary>What came of one row, or other unit, of a file.</summary>
/// <param name="Number">Its place in the file, from 1.</param>
internal sealed record Reading(int Number)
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
    public static Reading Of(int number, Func<Action<string, string>, Record> map)
    {
        List<(string, string)>? warnings = null;
        try
        {
            var record = map((kind, text) => (warnings ??= []).Add((kind, text)));
            return new Reading(number) { Record = record, Warnings = warnings };
        }
        catch (RecordRejectedException rejection)
        {
            return new Reading(number) { Rejection = rejection.Message };
        }
    }
}

/// <summary>A file whose format and mapping are settled.</summary>
internal interface IRecordFile
{
    string Path { get; }

    /// <summary>What was detected.</summary>
    string Description { get; }

    /// <summary>What <see cref="Reading.Number"/> counts, such as "row".</summary>
    string Unit { get; }

    /// <summary>Guesses and omissions that the archivist should know of.</summary>
    IReadOnlyList<string> Doubts { get; }

    /// <summary>Null for another format.</summary>
    Table? Table => null;

    /// <summary>Streams it from the start.</summary>
    /// <param name="progress">Receives the part read, from 0 to 1.</param>
    /// <exception cref="OpacException">The rest cannot be read.</exception>
    IEnumerable<Reading> Read(Action<double> progress, bool keepsRawValues = false);
}
