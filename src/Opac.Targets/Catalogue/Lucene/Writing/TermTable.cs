using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>
/// Numbers the terms of one segment from 0, in the order of their first use, whichever field has them.
/// </summary>
internal sealed class TermTable
{
    private const long EstimatedBytesPerTerm = 80;

    // A byte is kept once in the list, and a long term's again as a character of its key.
    private const long EstimatedBytesPerTermByte = 3;

    // Most terms fit their key whole, so finding one reads nothing else.
    private readonly Dictionary<ShortTerm, int> shortTerms = [];

    // The key has a character for each byte of the term.
    private readonly Dictionary<string, int> longTerms = [];

    // All terms lie end to end, and each ends where the next one starts.
    private readonly List<byte> bytes = [];
    private readonly List<int> starts = [0];

    public int Count => starts.Count - 1;

    /// <summary>About how much memory the table uses.</summary>
    public long EstimatedBytes => (EstimatedBytesPerTerm * Count) + (EstimatedBytesPerTermByte * bytes.Count);

    /// <summary>The bytes of the term that has a number.</summary>
    public ReadOnlySpan<byte> this[int number] => CollectionsMarshal.AsSpan(bytes)[starts[number]..starts[number + 1]];

    /// <summary>Returns a term's number. A new term gets the next one.</summary>
    public int Intern(ReadOnlySpan<byte> term)
    {
        bool exists;
        ref var number = ref term.Length <= ShortTerm.MaxLength
            ? ref CollectionsMarshal.GetValueRefOrAddDefault(shortTerms, ShortTerm.Pack(term), out exists)
            : ref CollectionsMarshal.GetValueRefOrAddDefault(longTerms, Encoding.Latin1.GetString(term), out exists);
        if (!exists)
        {
            number = Count;
            bytes.AddRange(term);
            starts.Add(bytes.Count);
        }

        return number;
    }

    /// <summary>Returns the numbers of all terms, in the order of the terms' bytes.</summary>
    public int[] SortTerms()
    {
        // Sorting by the first eight bytes as one number is quick, and leaves only short runs to compare in full.
        var numbers = Enumerable.Range(0, Count).ToArray();
        var heads = new ulong[Count];
        for (var number = 0; number < Count; number++)
        {
            heads[number] = HeadOf(this[number]);
        }

        Array.Sort(heads, numbers);

        Comparison<int> byBytes = (left, right) => this[left].SequenceCompareTo(this[right]);
        var runStart = 0;
        while (runStart < numbers.Length)
        {
            var runLength = CountEqualHeads(heads.AsSpan(runStart));
            numbers.AsSpan(runStart, runLength).Sort(byBytes);
            runStart += runLength;
        }

        return numbers;
    }

    public void Clear()
    {
        shortTerms.Clear();
        longTerms.Clear();
        bytes.Clear();
        starts.RemoveRange(1, Count);
    }

    private static ulong HeadOf(ReadOnlySpan<byte> term) =>
        ShortTerm.Pack(term[..Math.Min(term.Length, sizeof(ulong))]).Head;

    /// <summary>Counts how many heads at the start are the same as the first.</summary>
    private static int CountEqualHeads(ReadOnlySpan<ulong> heads)
    {
        var firstOther = heads.IndexOfAnyExcept(heads[0]);
        return firstOther < 0 ? heads.Length : firstOther;
    }

    /// <summary>A term in sixteen bytes: its own, padded with zeros, and last its length.</summary>
    private readonly record struct ShortTerm(ulong Head, ulong Tail)
    {
        public const int MaxLength = 15;

        public static ShortTerm Pack(ReadOnlySpan<byte> term)
        {
            Span<byte> padded = stackalloc byte[MaxLength + 1];
            term.CopyTo(padded);
            padded[MaxLength] = (byte)term.Length;

            var head = BinaryPrimitives.ReadUInt64BigEndian(padded);
            var tail = BinaryPrimitives.ReadUInt64BigEndian(padded[sizeof(ulong)..]);
            return new ShortTerm(head, tail);
        }

        public override int GetHashCode() =>
            HashCode.Combine((uint)Head, (uint)(Head >> 32), (uint)Tail, (uint)(Tail >> 32));
    }
}
