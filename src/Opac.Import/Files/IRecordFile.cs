using Opac.Aggregation;

namespace Opac.Import.Files;

/// <summary>A file that can be read as records, because its format and its mapping are settled.</summary>
internal interface IRecordFile
{
    string Path { get; }

    /// <summary>What was detected about the file, such as its format and encoding, in words for the report.</summary>
    string Description { get; }

    /// <summary>What <see cref="ReadResult.Number"/> counts in this format, such as "row" or "line".</summary>
    string Unit { get; }

    /// <summary>The guesses and omissions about the file as a whole that the archivist should know of.</summary>
    IReadOnlyList<string> Warnings { get; }

    /// <summary>Streams the file's records from its start.</summary>
    /// <param name="progress">Receives the share of the file that has been read, from 0 to 1.</param>
    /// <param name="keepsRawValues">Whether each record keeps the steps by which it was mapped.</param>
    /// <exception cref="OpacException">The rest of the file cannot be read.</exception>
    IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false);
}
