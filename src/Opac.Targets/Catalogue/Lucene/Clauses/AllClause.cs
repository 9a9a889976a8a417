namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>Finds what every part finds, and adds up their scores.</summary>
internal sealed class AllClause(Clause[] rarestFirst) : Clause
{
    public override long Cost => rarestFirst[0].Cost;

    public static Clause? Of(IEnumerable<Clause?> parts)
    {
        var clauses = new List<Clause>();
        foreach (var part in parts)
        {
            if (part is null)
            {
                return null;
            }

            clauses.Add(part);
        }

        return clauses.Count == 1 ? clauses[0] : new AllClause([.. clauses.OrderBy(clause => clause.Cost)]);
    }

    public override void Find(int start, int end, HitWindow? among, HitWindow found)
    {
        rarestFirst[0].Find(start, end, among, found);
        for (var index = 1; index < rarestFirst.Length && found.Count > 0; index++)
        {
            using var alsoFound = HitWindow.Rent();
            rarestFirst[index].Find(start, end, found, alsoFound);
            found.KeepOnly(alsoFound);
        }
    }
}
