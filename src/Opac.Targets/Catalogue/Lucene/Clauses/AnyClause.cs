namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>Finds what any part finds.</summary>
/// <param name="takesBest">Whether a hit has the best of the parts' scores, rather than their sum.</param>
internal sealed class AnyClause(Clause[] parts, bool takesBest) : Clause
{
    public override long Cost { get; } = parts.Sum(part => part.Cost);

    public static Clause? SumOf(IEnumerable<Clause?> parts) => Of(parts, takesBest: false);

    public static Clause? BestOf(IEnumerable<Clause?> parts) => Of(parts, takesBest: true);

    public override void Find(int start, int end, HitWindow? among, HitWindow found)
    {
        var tally = Tally.Rent();
        var scores = tally.Values;
        using var ofPart = HitWindow.Rent();
        foreach (var part in parts)
        {
            ofPart.Count = 0;
            part.Find(start, end, among, ofPart);
            for (var index = 0; index < ofPart.Count; index++)
            {
                var offset = ofPart.Documents[index] - start;
                var score = ofPart.Scores[index];
                tally.Mark(offset);
                scores[offset] = takesBest ? Math.Max(scores[offset], score) : scores[offset] + score;
            }
        }

        tally.CopyTo(found, start);
        tally.Return(found, start);
    }

    private static Clause? Of(IEnumerable<Clause?> parts, bool takesBest)
    {
        Clause[] clauses = [.. parts.OfType<Clause>()];
        return clauses.Length <= 1 ? clauses.FirstOrDefault() : new AnyClause(clauses, takesBest);
    }
}
