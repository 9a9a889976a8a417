using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Opac.Aggregation.Records.Dates;
using Opac.Import.Files.Tables;

namespace Opac.Import.Guessing;

/// <summary>What sort of values one column of a table holds.</summary>
/// <param name="index">The column's position, counted from 0.</param>
internal sealed partial class ColumnProfile(int index, string? heading)
{
    private const int MaxSampleValues = 500;
    private const int MaxSampleValueLength = 2000;
    private const int MaxKeyLength = 500;
    private const char UnitSeparator = '\u001F';

    private readonly List<string> sample = [];

    // The hashes of all values so far. It becomes null once a value shows that the column is no key.
    private HashSet<ulong>? keyHashes = [];

    /// <summary>The column's heading, or null if the table has no header or this heading is empty.</summary>
    public string? Heading => heading;

    /// <summary>What a mapping's <c>from</c> calls the column: its heading, or else its number.</summary>
    public string Source => heading ?? FormattableString.Invariant($"{index + 1}");

    /// <summary>The first values that are not empty.</summary>
    public IReadOnlyList<string> Sample => sample;

    /// <summary>Whether every row has a short value of its own, so that the column can identify records.</summary>
    public bool IsKey => keyHashes is { Count: > 0 };

    public bool HoldsDates => HoldsMostly(IsDate);

    public bool HoldsLinks => HoldsMostly(IsLink);

    public bool HoldsCodes => HoldsMostly(IsCode);

    public bool HoldsWords => HoldsMostly(HasWords);

    /// <summary>Whether any value has an entity of HTML, such as <c>&amp;amp;</c>.</summary>
    public bool HoldsEntities { get; private set; }

    /// <summary>Reads the whole table, and returns a profile for each of its columns.</summary>
    public static List<ColumnProfile> ProfileTable(Table table, CancellationToken cancellation)
    {
        var columns = new List<ColumnProfile>();
        for (var index = 0; index < table.Width; index++)
        {
            var heading = table.Headings?.All[index];
            columns.Add(new ColumnProfile(index, heading == "" ? null : heading));
        }

        var rowHashes = new HashSet<ulong>();
        foreach (var row in table.ReadRows().Where(row => row.Error is null))
        {
            cancellation.ThrowIfCancellationRequested();

            // A row that is there twice does not spoil a key.
            if (!rowHashes.Add(Hash(string.Join(UnitSeparator, row.Cells))))
            {
                continue;
            }

            for (var index = 0; index < columns.Count; index++)
            {
                columns[index].Add(row.Cells.ElementAtOrDefault(index)?.Trim() ?? "");
            }
        }

        return columns;
    }

    /// <summary>Tells whether at least four in five of the sampled values match.</summary>
    public bool HoldsMostly(Func<string, bool> matches) =>
        sample.Count > 0 && sample.Count(matches) * 5 >= sample.Count * 4;

    private void Add(string value)
    {
        var canBeKey = value.Length is > 0 and <= MaxKeyLength && keyHashes is not null && keyHashes.Add(Hash(value));
        if (!canBeKey)
        {
            keyHashes = null;
        }

        if (value != "" && sample.Count < MaxSampleValues)
        {
            sample.Add(value.Length > MaxSampleValueLength ? value[..MaxSampleValueLength] : value);
        }

        if (!HoldsEntities && value.Contains('&') && Entity().IsMatch(value))
        {
            HoldsEntities = true;
        }
    }

    private static bool IsDate(string value) =>
        TypedDates.Parse(value, DayOrder.DayFirst) is not null
        || TypedDates.Parse(value, DayOrder.MonthFirst) is not null;

    private static bool IsLink(string value) =>
        value.StartsWith("http", StringComparison.Ordinal) && !value.Contains(' ');

    private static bool IsCode(string value) => !value.Contains(' ') && value.Any(char.IsAsciiDigit);

    private static bool HasWords(string value) =>
        value.Any(char.IsLetter) && value.ToLowerInvariant() is not ("true" or "false");

    private static ulong Hash(string text) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));

    [GeneratedRegex("&(?:amp|quot|apos|lt|gt|nbsp|[a-zA-Z](?:acute|grave|uml|circ)|#[0-9]+|#x[0-9a-fA-F]+);")]
    private static partial Regex Entity();
}
