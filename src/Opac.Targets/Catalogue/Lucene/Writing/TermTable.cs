using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>Numbers the terms of one segment from 0, in the order of their first use, whichever field has them.</summary>
internal sealed class TermTable
{
    // Most terms fit their key whole, so finding one reads nothing else.
    private readonly Dictionary<ShortTerm, int> shortTerms = [];
    private readonly Dictionary<string, int> longTerms = [];
    private readonly List<byte> bytes = [];
    private readonly List<int> starts = [0];

    public int Count => starts.Count - 1;

    /// <summary>About how much memory it uses.</summary>
    public long Size => (80L * Count) + (3L * bytes.Count);

    public ReadOnlySpan<byte> this[int number] => CollectionsMarshal.AsSpan(bytes)[starts[number]..starts[number + 1]];

    public int NumberOf(ReadOnlySpan<byte> term)
    {
        bool isKnown;
        ref var number = ref term.Length <= ShortTerm.Longest
            ? ref CollectionsMarshal.GetValueRefOrAddDefault(shortTerms, ShortTerm.Of(term), out isKnown)
            : ref CollectionsMarshal.GetValueRefOrAddDefault(longTerms, Encoding.Latin1.GetString(term), out isKnown);
        if (!isKnown)
        {
            number = Count;
            bytes.AddRange(term);
            starts.Add(bytes.Count);
        }

        return number;
    }

    /// <summary>All numbers, in the order of their terms' bytes.</summary>
    public int[] InOrder()
    {
        var (numbers, beginnings) = (Enumerable.Range(0, Count).ToArray(), new ulong[Count]);
        for (var number = 0; number < Count; number++)
        {
            beginnings[number] = ShortTerm.Of(this[number] is { Length: > sizeof(ulong) } term ? term[..sizeof(ulong)] : this[number]).Head;
        }

        Array.Sort(beginnings, numbers);
        Comparison<int> byBytes = (left, right) => this[left].SequenceCompareTo(this[right]);
        for (int start = 0, length; start < numbers.Length; start += length)
        {
            length = beginnings.AsSpan(start).IndexOfAnyExcept(beginnings[start]) is >= 0 and var other ? other : numbers.Length - start;
            numbers.AsSpan(start, length).Sort(byBytes);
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

    /// <summary>Its bytes, padded with zeros, and last its length.</summary>
    private readonly record struct ShortTerm(ulong Head, ulong Tail)
    {
        public const int Longest = 15;

        public static ShortTerm Of(ReadOnlySpan<byte> term)
        {
            Span<byte> padded = stackalloc byte[Longest + 1];
            term.CopyTo(padded);
            padded[Longest] = (byte)term.Length;
            return new(BinaryPrimitives.ReadUInt64BigEndian(padded), BinaryPrimitives.ReadUInt64BigEndian(padded[sizeof(ulong)..]));
        }

        public override int GetHashCode() => HashCode.Combine((uint)Head, (uint)(Head >> 32), (uint)Tail, (uint)(Tail >> 32));
    }
}
