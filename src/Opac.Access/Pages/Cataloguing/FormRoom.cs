using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Records;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>Counts the values that go into a <see cref="RecordForm"/>, so that the browser can send it back.</summary>
internal sealed class FormRoom
{
    /// <summary>The limit of the form's request. It leaves room for what is typed, and for longer line ends.</summary>
    public const int MaxRequestBytes = 4 * MaxBytes;

    /// <summary>The limit of the request's fields, of which a row has up to two.</summary>
    public const int MaxRequestFields = 10 * MaxRows;

    private const int MaxBytes = 2 * Limits.ValueBytes;
    private const int MaxRows = 500;

    private long usedBytes;
    private int usedRows;

    /// <summary>Takes the room for all these values, or none if they do not fit.</summary>
    public bool TryTake(IReadOnlyList<Field> values)
    {
        var bytes = values.Sum(value => (long)Encoding.UTF8.GetByteCount(value.TextWithRole));
        if (usedBytes + bytes > MaxBytes || usedRows + values.Count > MaxRows)
        {
            return false;
        }

        usedBytes += bytes;
        usedRows += values.Count;
        return true;
    }
}
