using Opac.Aggregation;
using Opac.Import.Files.Tables;

namespace Opac.Import.Files;

/// <summary>A file whose format and mapping are settled.</summary>
internal interface IRecordFile
{
    string Path { get; }

    /// <summary>What was detected.</summary>
    string Description { get; }

    /// <summary>What <see cref="ReadResult.Number"/> counts, such as "row".</summary>
    string Unit { get; }

    /// <summary>Guesses and omissions that the archivist should know of.</summary>
    IReadOnlyList<string> Doubts { get; }

    /// <summary>Null for another format.</summary>
    Table? Table => null;

    /// <summary>Streams it from the start.</summary>
    /// <param name="progress">Receives the part read, from 0 to 1.</param>
    /// <exception cref="OpacException">The rest cannot be read.</exception>
    IEnumerable<ReadResult> Read(Action<double> progress, bool keepsRawValues = false);
}
