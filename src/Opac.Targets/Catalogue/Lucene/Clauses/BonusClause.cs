namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>Finds what one clause finds, and adds the score of another where that finds it too.</summary>
internal sealed class BonusClause(Clause required, Clause bonus) : Clause
{
    public override long Cost => required.Cost;

    public override void Find(int start, int end, HitWindow? among, HitWindow found)
    {
        required.Find(start, end, among, found);
        if (found.Count > 0)
        {
            using var raised = HitWindow.Rent();
            bonus.Find(start, end, found, raised);
            found.AddScoresOf(raised);
        }
    }
}
