using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Opac.Access.Auth;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Editing;

namespace Opac.Access.Pages.Concepts;

/// <summary>Lets a cataloguer propose a new concept, which is stored as a candidate.</summary>
[Authorize(Policy = Policies.Cataloguers)]
internal sealed class ProposeModel(PageRequest request, ConceptEditor editor) : ConceptForm(request, editor)
{
    public override Concept Concept =>
        field ??= new Concept { Id = ConceptEditor.NewId(), ProposedBy = CurrentUser.Name };

    public IActionResult OnPost()
    {
        if (FindNamesake() is { } namesake && !IsTicked("sure"))
        {
            throw new RequestException(
                LocalizableText.Of(
                    "The thesaurus has '{0}' already. If yours is another concept, tick the box.",
                    namesake.Text
                )
            );
        }

        var candidate = SaveForm(ConceptStatus.Candidate);
        return RedirectTo(PageRequest.Url(candidate), T["It is a candidate now, and can be searched at once."]);
    }

    /// <summary>Finds a label in the thesaurus that is the same as one of the proposal's preferred labels.</summary>
    private Label? FindNamesake()
    {
        foreach (var line in ListLanguageLines())
        {
            var words = WordRules.Split(line.Preferred);
            if (words.Count == 0)
            {
                continue;
            }

            var matches = PageRequest.Thesaurus.Recognise(words, LanguageTags.ParseLanguage(line.Tag.Trim()));
            if (matches.Find(match => match.IsExact) is { } exactMatch)
            {
                return exactMatch.Label;
            }
        }

        return null;
    }
}
