using Lucene.Net.Util;

namespace Opac.Targets.Catalogue.Lucene.Clauses;

/// <summary>Finds every document that is not deleted, without a score.</summary>
internal sealed class EveryClause(IBits? liveDocuments) : Clause
{
    public override long Cost => int.MaxValue;

    public override void Find(int start, int end, HitWindow? among, HitWindow found)
    {
        var count = among?.Count ?? (end - start);
        for (var index = 0; index < count; index++)
        {
            var document = among is null ? start + index : among.Documents[index];
            if (liveDocuments is null || liveDocuments.Get(document))
            {
                found.Add(document, score: 0);
            }
        }
    }
}
