using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Searching.Browsing;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Network;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Access.Pages.Concepts;

/// <summary>
/// Lists the concepts that have been proposed or collected and wait for a decision, and collects more from a catalogue.
/// </summary>
[Authorize(Policy = Policies.Cataloguers)]
internal sealed class CandidatesModel(PageRequest request, ThesaurusStore thesaurus, ActionLog actionLog)
    : FormPage(request)
{
    private const int PageSize = 50;

    public List<Concept> Candidates => [.. PageAndOneMore.Take(PageSize)];

    /// <summary>The URL of the next page, or null if this is the last.</summary>
    public string? NextPageUrl
    {
        get
        {
            if (PageAndOneMore.Count <= PageSize)
            {
                return null;
            }

            return PageRequest.Url("/thesaurus/candidates", ("offset", $"{Offset + PageSize}"));
        }
    }

    /// <summary>Whether the user may accept and reject candidates. A site with a centre leaves that to it.</summary>
    public bool MayDecide =>
        AccessRule.ThesaurusKeepers.Admits(PageRequest.Caller) && PageRequest.Site.Thesaurus.Centre is null;

    private int Offset => (int)Math.Clamp(ParseNumberOrZero(PageRequest["offset"]), 0, int.MaxValue - PageSize);

    // The candidate beyond the page's end shows that there is a next page.
    private List<Concept> PageAndOneMore =>
        field ??= [.. PageRequest.Thesaurus.StreamCandidates().Skip(Offset).Take(PageSize + 1)];

    /// <summary>Collects a catalogue's subjects that match no concept, as candidates.</summary>
    public async Task<IActionResult> OnPostAsync()
    {
        var archive = PageRequest.Search.GetArchive(this["target"], PageRequest.Caller);
        var minRecords = (int)Math.Clamp(ParseNumberOrZero(this["least"]), 1, int.MaxValue);
        var report = await new CandidateCollector(thesaurus).CollectAsync(
            archive,
            minRecords,
            PageRequest.Cancellation
        );
        actionLog.Add(PageRequest.Caller, ActionKind.CandidatesCollected, archive.Definition.Id);
        return Reload(T["{0} new candidate.|{0} new candidates.", report.Added]);
    }

    /// <summary>Says who has proposed a candidate, or else from how many records it was collected.</summary>
    public string DescribeOrigin(Concept candidate)
    {
        if (candidate.ProposedBy is { } proposer)
        {
            return T["proposed by {0}", proposer];
        }

        return T["{0} record|{0} records", PageRequest.Thesaurus.FrequencyOf(candidate)];
    }

    public List<SelectOption> ListCatalogueOptions()
    {
        var catalogues = PageRequest.Archives.Where(archive => !archive.IsLive);
        return
        [
            .. catalogues.Select(catalogue => new SelectOption(catalogue.Id, PageRequest.Localize(catalogue.Name))),
        ];
    }

    /// <summary>Lists the sites that have this one as the centre of their thesaurus.</summary>
    public List<PartnerState> ListPartners() =>
        new ThesaurusCentre(thesaurus, PageRequest.Site.Thesaurus.Relations).ListPartners();

    public StateBadge DescribeState(PartnerState partner)
    {
        var pendingCount = partner.PendingChanges;
        if (pendingCount == 0)
        {
            return StateBadge.Good(T["Has acknowledged every change"]);
        }

        return StateBadge.Warning(T["{0} change is not acknowledged|{0} changes are not acknowledged", pendingCount]);
    }
}
