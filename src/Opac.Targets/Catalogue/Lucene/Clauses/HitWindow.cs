namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>
/// The hits among at most <see cref="Size"/> consecutive documents of a segment, in rising order and with their
/// scores. Each thread keeps a few for reuse.
/// </summary>
internal sealed class HitWindow : IDisposable
{
    /// <summary>
    /// This many documents keep a window in the processor's cache, and make the calls between windows rare.
    /// </summary>
    public const int Size = 4096;

    [ThreadStatic]
    private static Stack<HitWindow>? spares;

    private HitWindow() { }

    public int[] Documents { get; } = new int[Size];

    public float[] Scores { get; } = new float[Size];

    public int Count { get; set; }

    /// <summary>Lends an empty window, which the same thread gives back by disposing it.</summary>
    public static HitWindow Rent() => spares?.Count > 0 ? spares.Pop() : new HitWindow();

    public void Add(int document, float score)
    {
        Documents[Count] = document;
        Scores[Count] = score;
        Count++;
    }

    /// <summary>Adds the scores of other hits, which have to be among these.</summary>
    public void AddScoresOf(HitWindow subset)
    {
        var index = 0;
        for (var other = 0; other < subset.Count; other++)
        {
            while (Documents[index] != subset.Documents[other])
            {
                index++;
            }

            Scores[index] += subset.Scores[other];
        }
    }

    /// <summary>Keeps only other hits, which have to be among these, and adds their scores.</summary>
    public void KeepOnly(HitWindow subset)
    {
        var index = 0;
        for (var kept = 0; kept < subset.Count; kept++)
        {
            while (Documents[index] != subset.Documents[kept])
            {
                index++;
            }

            Documents[kept] = Documents[index];
            Scores[kept] = Scores[index] + subset.Scores[kept];
            index++;
        }

        Count = subset.Count;
    }

    /// <summary>Drops other hits, which have to be among these.</summary>
    public void Remove(HitWindow subset)
    {
        var kept = 0;
        var removed = 0;
        for (var index = 0; index < Count; index++)
        {
            if (removed < subset.Count && subset.Documents[removed] == Documents[index])
            {
                removed++;
                continue;
            }

            Documents[kept] = Documents[index];
            Scores[kept] = Scores[index];
            kept++;
        }

        Count = kept;
    }

    public void Dispose()
    {
        Count = 0;
        spares ??= [];
        spares.Push(this);
    }
}
