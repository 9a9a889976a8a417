using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Lookup;
using Opac.Aggregation.Thesaurus.Storage;

namespace Opac.Aggregation.Thesaurus.Editing;

/// <summary>
/// Checks a concept that has been written but not yet committed. The first error is thrown as a
/// <see cref="RequestException"/>, which rolls the transaction back.
/// </summary>
internal sealed class ConceptValidator(ConceptWriter writer, IReadOnlyList<RelationType> relations)
{
    /// <summary>Checks a concept's labels and links, and that it is part of no cycle.</summary>
    /// <param name="previous">The concept before the edit, or null if it is new.</param>
    public void Validate(Concept concept, Concept? previous)
    {
        ValidateLabels(concept);
        ValidateLinks(concept, previous);
        ValidateHierarchy(concept);
    }

    /// <summary>Checks that the links that lead to a concept suit its category.</summary>
    public void ValidateLinksTo(Concept target)
    {
        foreach (var source in writer.ListConceptsLinkingTo(target.Id))
        {
            foreach (var link in source.Links.Where(link => link.Target == target.Id))
            {
                ValidateLink(source, link.Relation, target);
            }
        }
    }

    private static void ValidateLabels(Concept concept)
    {
        if (!concept.Labels.Any(label => label.Kind == LabelKind.Preferred))
        {
            throw new RequestException(
                LocalizableText.Of("A concept needs a preferred label in at least one language.")
            );
        }

        foreach (var label in concept.Labels)
        {
            if (label.Text.Length > ConceptEditor.MaxLabelLength || WordRules.JoinPlainForms(label.Text) == "")
            {
                throw new RequestException(
                    LocalizableText.Of(
                        "'{0}' cannot be a label. Expected words, in up to {1} characters.",
                        CleanText.Excerpt(label.Text),
                        ConceptEditor.MaxLabelLength
                    )
                );
            }
        }
    }

    private void ValidateLinks(Concept concept, Concept? previous)
    {
        // The links that the concept had already need no new check, unless its category has changed.
        var checkedLinks = previous?.Category == concept.Category ? previous.Links : [];
        foreach (var link in concept.Links.Except(checkedLinks))
        {
            var target = writer.FindInUse(link.Target) ?? throw ThesaurusView.UnknownConcept(link.Target);
            ValidateLink(concept, link.Relation, target);
        }
    }

    private void ValidateLink(Concept source, string relation, Concept target)
    {
        if (RelationType.FindLinkError(relations, source, relation, target) is { } error)
        {
            throw new RequestException(error);
        }
    }

    private void ValidateHierarchy(Concept concept)
    {
        var cycles = Hierarchy.FindCycles([concept.Id], id => writer.Find(id)?.ParentIds ?? []);
        if (cycles.FirstOrDefault() is { } cycle)
        {
            throw new RequestException(Hierarchy.DescribeCycle(cycle, writer.Find));
        }
    }
}
