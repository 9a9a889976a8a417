using System.Numerics;

namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>
/// Two numbers for each document of a window, for merging lists of documents without comparing them. Each thread keeps
/// a few for reuse.
/// </summary>
internal sealed class Tally
{
    private const int BitsPerMark = 64;

    [ThreadStatic]
    private static Stack<Tally>? spares;

    private readonly ulong[] marks = new ulong[HitWindow.Size / BitsPerMark];

    private Tally() { }

    /// <summary>
    /// A value for each document, by its offset in the window. It is 0 unless the document is marked.
    /// </summary>
    public float[] Values { get; } = new float[HitWindow.Size];

    /// <summary>A second such value.</summary>
    public float[] SecondValues { get; } = new float[HitWindow.Size];

    /// <summary>Lends an empty tally. One that is never returned, as after a cancellation, is simply lost.</summary>
    public static Tally Rent() => spares?.Count > 0 ? spares.Pop() : new Tally();

    public void Mark(int offset) => marks[offset / BitsPerMark] |= 1UL << offset;

    /// <summary>Lists the marked documents in order, each with its first value as its score.</summary>
    /// <param name="start">The window's first document.</param>
    public void CopyTo(HitWindow found, int start)
    {
        for (var index = 0; index < marks.Length; index++)
        {
            for (var bits = marks[index]; bits != 0; bits &= bits - 1)
            {
                var offset = (index * BitsPerMark) + BitOperations.TrailingZeroCount(bits);
                found.Add(start + offset, Values[offset]);
            }
        }
    }

    /// <summary>Empties the tally and gives it back.</summary>
    /// <param name="marked">What <see cref="CopyTo"/> has listed.</param>
    public void Return(HitWindow marked, int start)
    {
        foreach (var document in marked.Documents.AsSpan(0, marked.Count))
        {
            Values[document - start] = 0;
            SecondValues[document - start] = 0;
        }

        Array.Clear(marks);
        spares ??= [];
        spares.Push(this);
    }
}
