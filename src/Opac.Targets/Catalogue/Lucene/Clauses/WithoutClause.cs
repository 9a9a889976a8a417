namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>Finds what one clause finds and another does not.</summary>
internal sealed class WithoutClause(Clause wanted, Clause unwanted) : Clause
{
    public override long Cost => wanted.Cost;

    public override void Find(int start, int end, HitWindow? among, HitWindow found)
    {
        wanted.Find(start, end, among, found);
        if (found.Count > 0)
        {
            using var excluded = HitWindow.Rent();
            unwanted.Find(start, end, found, excluded);
            found.Remove(excluded);
        }
    }
}
