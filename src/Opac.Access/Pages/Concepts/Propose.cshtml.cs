using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;

namespace Opac.Access.Pages.Concepts;

[Authorize(Policy = Policies.Cataloguers)]
internal sealed class ProposeModel(PageRequest visit, ConceptEditor editor) : ConceptForm(visit, editor)
{
    public override Concept Concept => field ??= new Concept { Id = ConceptEditor.NewId(), ProposedBy = Me.Name };

    protected override IActionResult? Act(string button)
    {
        var namesake = LanguageLines.SelectMany(line => WordRules.Split(line.Preferred) is [_, ..] words ? PageRequest.Thesaurus.Recognise(words, LanguageTags.ParseLanguage(line.Tag.Trim())) : [])
            .FirstOrDefault(match => match.IsExact);
        if (namesake is not null && this["sure"] == "")
        {
            throw new RequestException(LocalizableText.Of("The thesaurus has '{0}' already. If yours is another concept, tick the box.", namesake.Label.Text));
        }

        return Done(T["It is a candidate now, and can be searched at once."], PageRequest.Url(Save(ConceptStatus.Candidate)));
    }
}
