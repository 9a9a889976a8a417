using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Opac.Aggregation.Records.Dates;
using Opac.Import.Files.Tables;

namespace Opac.Import.Guessing;

/// <summary>What one column holds.</summary>
internal sealed partial class ColumnProfile(int index, string? heading)
{
    private const int SampleSize = 500;

    private readonly List<string> sample = [];
    private HashSet<ulong>? seen = [];

    public int Index => index;

    /// <summary>Null without a header, or under an empty one.</summary>
    public string? Heading => heading;

    /// <summary>What a mapping's <c>from</c> calls it.</summary>
    public string Source => heading ?? FormattableString.Invariant($"{index + 1}");

    /// <summary>The first values that are not empty.</summary>
    public IReadOnlyList<string> Sample => sample;

    /// <summary>Whether every row has a short value of its own, so that the column can identify records.</summary>
    public bool IsKey => seen is { Count: > 0 };

    public bool HoldsDates => Mostly(value => TypedDates.Parse(value, DayOrder.DayFirst) is not null || TypedDates.Parse(value, DayOrder.MonthFirst) is not null);

    public bool HoldsLinks => Mostly(value => value.StartsWith("http", StringComparison.Ordinal) && !value.Contains(' '));

    public bool HoldsCodes => Mostly(value => !value.Contains(' ') && value.Any(char.IsAsciiDigit));

    public bool HoldsWords => Mostly(value => value.Any(char.IsLetter) && value.ToLowerInvariant() is not ("true" or "false"));

    public bool HoldsEntities { get; private set; }

    public static List<ColumnProfile> Of(Table table, CancellationToken cancellation)
    {
        var columns = Enumerable.Range(0, table.Width).Select(index => new ColumnProfile(index, table.Headings?.All[index] is { Length: > 0 } text ? text : null)).ToList();
        var rows = new HashSet<ulong>();
        foreach (var row in table.Rows().Where(row => row.Fault is null))
        {
            cancellation.ThrowIfCancellationRequested();

            // A row that is there twice does not spoil a key.
            if (rows.Add(Hash(string.Join('\u001F', row.Cells))))
            {
                columns.ForEach(column => column.Add(row.Cells.ElementAtOrDefault(column.Index)?.Trim() ?? ""));
            }
        }

        return columns;
    }

    public bool Mostly(Func<string, bool> holds) => sample.Count > 0 && sample.Count(holds) * 5 >= sample.Count * 4;

    private static ulong Hash(string text) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text.AsSpan()));

    private void Add(string value)
    {
        if (value.Length is 0 or > 500 || seen?.Add(Hash(value)) == false)
        {
            seen = null;
        }

        if (value != "" && sample.Count < SampleSize)
        {
            sample.Add(value.Length > 2000 ? value[..2000] : value);
        }

        HoldsEntities = HoldsEntities || (value.Contains('&') && Entity().IsMatch(value));
    }

    [GeneratedRegex("&(?:amp|quot|apos|lt|gt|nbsp|[a-zA-Z](?:acute|grave|uml|circ)|#[0-9]+|#x[0-9a-fA-F]+);")]
    private static partial Regex Entity();
}
