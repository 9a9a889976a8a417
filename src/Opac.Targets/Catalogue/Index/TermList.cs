using System.Text;
using Lucene.Net.Analysis;
using Lucene.Net.Analysis.TokenAttributes;
using Lucene.Net.Util;
using Opac.Aggregation.Queries;
using Attribute = Lucene.Net.Util.Attribute;

namespace Opac.Targets.Catalogue.Index;

/// <summary>The terms of one field of one record, handed to Lucene as bytes. Filled anew for each record.</summary>
internal sealed class TermList : TokenStream
{
    private static readonly BytesRef Boundary = new(IndexLayout.Boundary);

    private readonly BytesRef current;
    private readonly IPositionIncrementAttribute increment;
    private readonly List<(int Start, int Length, int Increment)> terms = [];
    private byte[] bytes = new byte[1024];
    private int used, next;

    public TermList()
    {
        var term = new TermBytes();
        AddAttributeImpl(term);
        current = term.BytesRef;
        increment = AddAttribute<IPositionIncrementAttribute>();
    }

    public int Count => terms.Count;

    public void Clear()
    {
        terms.Clear();
        used = 0;
    }

    public void AddTerm(BytesRef term)
    {
        term.Bytes.AsSpan(term.Offset, term.Length).CopyTo(Room(term.Length));
        Close(term.Length, 1);
    }

    /// <summary>Adds the forms of a value's words; those of one word share its position.</summary>
    /// <returns>The index of the value's first term.</returns>
    public int AddValue(string text)
    {
        Separate();
        var first = terms.Count;
        for (var words = new WordScanner(text); words.MoveNext();)
        {
            if (words.IsAscii && words.Current.Length <= WordRules.LongestForm)
            {
                Ascii.ToLower(words.Current, Room(words.Current.Length), out var length);
                Close(length, 1);
                continue;
            }

            var step = 1;
            foreach (var form in WordRules.Forms(words.Current))
            {
                Close(Encoding.UTF8.GetBytes(form, Room(Encoding.UTF8.GetMaxByteCount(form.Length))), step);
                step = 0;
            }
        }

        return first;
    }

    /// <summary>Adds, as one value, the terms that another list has from <paramref name="first"/> on.</summary>
    public void AddValue(TermList source, int first)
    {
        Separate();
        for (var index = first; index < source.terms.Count; index++)
        {
            var (start, length, step) = source.terms[index];
            source.bytes.AsSpan(start, length).CopyTo(Room(length));
            Close(length, step);
        }
    }

    /// <summary>Adds each pair of common words that stand side by side in another list.</summary>
    public void AddPairs(TermList source, CommonWords common)
    {
        // A position has a term for each form of its word, of which there are eight at most.
        Span<byte> before = stackalloc byte[8], here = stackalloc byte[8];
        var (countBefore, countHere) = (0, 0);
        foreach (var (start, length, step) in source.terms)
        {
            if (step > 0)
            {
                here.CopyTo(before);
                (countBefore, countHere) = (countHere, 0);
            }

            if (common.NumberOf(source.bytes.AsSpan(start, length)) is >= 0 and var number)
            {
                here[countHere++] = (byte)number;
                foreach (var first in before[..countBefore])
                {
                    var room = Room(2);
                    (room[0], room[1]) = (first, (byte)number);
                    Close(2, 1);
                }
            }
        }
    }

    public override void Reset() => next = 0;

    // Each attribute is set for every term, so none needs clearing.
    public override bool IncrementToken()
    {
        if (next == terms.Count)
        {
            return false;
        }

        current.Bytes = bytes;
        (current.Offset, current.Length, increment.PositionIncrement) = terms[next++];
        return true;
    }

    private void Separate()
    {
        if (terms.Count > 0)
        {
            AddTerm(Boundary);
        }
    }

    private Span<byte> Room(int length)
    {
        if (used + length > bytes.Length)
        {
            Array.Resize(ref bytes, 2 * (used + length));
        }

        return bytes.AsSpan(used);
    }

    private void Close(int length, int step)
    {
        terms.Add((used, length, step));
        used += length;
    }

    private sealed class TermBytes : Attribute, ITermToBytesRefAttribute
    {
        public BytesRef BytesRef { get; } = new();

        public void FillBytesRef()
        {
            // IncrementToken has filled it.
        }

        public override void Clear() => BytesRef.Length = 0;

        public override void CopyTo(IAttribute target) => ((ITermToBytesRefAttribute)target).BytesRef.CopyBytes(BytesRef);
    }
}
