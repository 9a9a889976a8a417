using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Access.Pages.Concepts;

/// <summary>What has been proposed or collected, and waits for a decision.</summary>
[Authorize(Policy = Policies.Cataloguers)]
internal sealed class CandidatesModel(PageRequest visit, ThesaurusStore thesaurus, ActionLog actions) : FormPage(visit)
{
    public const int PageSize = 50;

    public int Offset => (int)Math.Clamp(NumberOf(PageRequest["offset"]), 0, int.MaxValue - PageSize);

    protected override async Task<IActionResult?> ActAsync(string button)
    {
        var archive = PageRequest.Search.GetArchive(this["target"], PageRequest.Caller);
        var least = (int)Math.Clamp(NumberOf(this["least"]), 1, int.MaxValue);
        var collected = await new CandidateCollector(thesaurus).CollectAsync(archive, least, PageRequest.Cancellation);
        actions.Add(PageRequest.Caller, ActionKind.CandidatesCollected, archive.Definition.Id);
        return Done(T["{0} new candidate.|{0} new candidates.", collected.Added]);
    }
}
