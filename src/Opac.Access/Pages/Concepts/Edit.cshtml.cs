using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;

namespace Opac.Access.Pages.Concepts;

/// <summary>Changes a concept, and decides on a candidate.</summary>
[Authorize(Policy = Policies.ThesaurusKeepers)]
internal sealed class EditModel(PageRequest visit, ActionLog actions, ConceptEditor editor) : ConceptForm(visit, editor)
{
    public override Concept Concept => field ??= PageRequest.Thesaurus.Get(PageRequest["id"]);

    protected override IActionResult? Act(string button)
    {
        var next = Concept.Status == ConceptStatus.Candidate ? PageRequest.Url("/thesaurus/candidates") : null;
        switch (button)
        {
            case "merge":
                var target = Resolve(this["into"], besides: Concept);
                Editor.Merge(Concept.Id, target.Id);
                actions.Add(PageRequest.Caller, ActionKind.ConceptMerged, $"{Concept} → {target}");
                return Done(T["“{0}” is now a label of “{1}”.", Concept.PreferredLabelIn(T.LanguageCode).Text, target.PreferredLabelIn(T.LanguageCode).Text], next ?? PageRequest.Url(target));
            case "reject" when next is not null:
                Editor.Reject(Concept.Id);
                actions.Add(PageRequest.Caller, ActionKind.ConceptRejected, $"{Concept}");
                return Done(T["“{0}” is rejected.", Concept.PreferredLabelIn(T.LanguageCode).Text], next);
            case "accept" when !Request.Form.ContainsKey("tag"):
                Editor.Save(Concept with { Status = ConceptStatus.Accepted }, this["stamp"]);
                actions.Add(PageRequest.Caller, ActionKind.ConceptAccepted, $"{Concept}");
                return Done(T["“{0}” is accepted.", Concept.PreferredLabelIn(T.LanguageCode).Text], next);
            default:
                var saved = Save(button == "accept" ? ConceptStatus.Accepted : next is not null ? Concept.Status : this["retired"] == "" ? ConceptStatus.Accepted : ConceptStatus.Retired);
                actions.Add(PageRequest.Caller, button == "accept" ? ActionKind.ConceptAccepted : ActionKind.ConceptSaved, $"{saved}");
                return Done(T["Saved."], PageRequest.Url(saved));
        }
    }
}
