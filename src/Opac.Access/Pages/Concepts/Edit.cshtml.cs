using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;

namespace Opac.Access.Pages.Concepts;

/// <summary>Changes a concept or merges it into another, and accepts or rejects a candidate.</summary>
[Authorize(Policy = Policies.ThesaurusKeepers)]
internal sealed class EditModel(PageRequest request, ActionLog actionLog, ConceptEditor editor)
    : ConceptForm(request, editor)
{
    public override Concept Concept => field ??= PageRequest.Thesaurus.Get(PageRequest["id"]);

    public bool IsCandidate => Concept.Status == ConceptStatus.Candidate;

    /// <summary>Whether the concept is retired, or was ticked as that if saving it has failed.</summary>
    public bool IsRetiredInForm =>
        PressedButton == "save" ? IsTicked("retired") : Concept.Status == ConceptStatus.Retired;

    private string CandidatesUrl => PageRequest.Url("/thesaurus/candidates");

    public IActionResult OnPost() => OnPostSave();

    /// <summary>Saves the form. A candidate stays one.</summary>
    public IActionResult OnPostSave()
    {
        if (IsCandidate)
        {
            return SaveAndShow(ConceptStatus.Candidate, ActionKind.ConceptSaved);
        }

        var status = IsTicked("retired") ? ConceptStatus.Retired : ConceptStatus.Accepted;
        return SaveAndShow(status, ActionKind.ConceptSaved);
    }

    /// <summary>Accepts a candidate with the form's changes, or unchanged from the list of candidates.</summary>
    public IActionResult OnPostAccept()
    {
        if (IsConceptPosted)
        {
            return SaveAndShow(ConceptStatus.Accepted, ActionKind.ConceptAccepted);
        }

        Editor.Save(Concept with { Status = ConceptStatus.Accepted }, this["stamp"]);
        actionLog.Add(PageRequest.Caller, ActionKind.ConceptAccepted, $"{Concept}");
        var notice = T["“{0}” is accepted.", NameOf(Concept)];
        return IsCandidate ? RedirectTo(CandidatesUrl, notice) : Reload(notice);
    }

    /// <summary>Rejects a candidate. Any other concept cannot be rejected, and is saved instead.</summary>
    public IActionResult OnPostReject()
    {
        if (!IsCandidate)
        {
            return OnPostSave();
        }

        Editor.Reject(Concept.Id);
        actionLog.Add(PageRequest.Caller, ActionKind.ConceptRejected, $"{Concept}");
        return RedirectTo(CandidatesUrl, T["“{0}” is rejected.", NameOf(Concept)]);
    }

    public IActionResult OnPostMerge()
    {
        var target = ResolveConcept(this["into"], excluded: Concept);
        Editor.Merge(Concept.Id, target.Id);
        actionLog.Add(PageRequest.Caller, ActionKind.ConceptMerged, $"{Concept} → {target}");

        var nextUrl = IsCandidate ? CandidatesUrl : PageRequest.Url(target);
        return RedirectTo(nextUrl, T["“{0}” is now a label of “{1}”.", NameOf(Concept), NameOf(target)]);
    }

    private IActionResult SaveAndShow(ConceptStatus status, ActionKind action)
    {
        var saved = SaveForm(status);
        actionLog.Add(PageRequest.Caller, action, $"{saved}");
        return RedirectTo(PageRequest.Url(saved), T["Saved."]);
    }
}
