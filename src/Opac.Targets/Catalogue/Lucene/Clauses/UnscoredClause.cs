namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>Finds what another clause finds, without a score.</summary>
internal sealed class UnscoredClause(Clause clause) : Clause
{
    public override long Cost => clause.Cost;

    public override void Find(int start, int end, HitWindow? among, HitWindow found)
    {
        clause.Find(start, end, among, found);
        found.Scores.AsSpan(0, found.Count).Clear();
    }
}
