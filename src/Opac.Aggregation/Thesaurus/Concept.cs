using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus;

/// <summary>
/// One meaning, with its labels in any language. It is immutable. A concept and its parts are stored and exchanged as
/// JSON, so the names of their properties are data.
/// </summary>
internal sealed partial record Concept
{
    /// <summary>The name of the vocabulary that holds proposals and collected candidates.</summary>
    public const string LocalVocabulary = "local";

    /// <summary>The concept's URI.</summary>
    public required string Id { get; init; }

    public string Vocabulary { get; init; } = LocalVocabulary;

    public Category Category { get; init; }

    public ConceptStatus Status { get; init; }

    public IReadOnlyList<Label> Labels { get; init; } = [];

    public IReadOnlyList<Note> Notes { get; init; } = [];

    public IReadOnlyList<Link> Links { get; init; } = [];

    /// <summary>The id of the concept that has replaced this one, if it was merged.</summary>
    public string? MergedInto { get; init; }

    public string? ProposedBy { get; init; }

    /// <summary>
    /// How many records have a collected candidate as a subject, by archive. It is null for any other concept.
    /// </summary>
    public IReadOnlyDictionary<string, long>? Uses { get; init; }

    /// <summary>Whether this is a partner's copy of the centre's version, which only the centre changes.</summary>
    public bool IsFromCentre { get; init; }

    /// <summary>The concept as its vocabulary's file had it, or null unless it has been edited since.</summary>
    public Concept? Imported { get; init; }

    [JsonIgnore]
    public bool IsInUse => Status is not (ConceptStatus.Merged or ConceptStatus.Rejected);

    /// <summary>The ids of the broader concepts, by any hierarchical relation.</summary>
    [JsonIgnore]
    public IEnumerable<string> ParentIds =>
        Links.Where(link => RelationType.IsHierarchical(link.Relation)).Select(link => link.Target).Distinct();

    /// <summary>
    /// Whether a key of <see cref="Uses"/> names another node's archive, as "node/archive". Such counts are public.
    /// </summary>
    public static bool IsArchiveOfOtherNode(string key) => key.Contains('/');

    /// <summary>Whether an id has the form that proposals and collected candidates get.</summary>
    public static bool IsLocalId(string id) => LocalIdPattern().IsMatch(id);

    /// <summary>
    /// Keeps each text once for each language tag, and at most one of them preferred: the first that claims to be.
    /// </summary>
    public static List<Label> NormaliseLabels(IEnumerable<Label> labels) =>
        [.. labels.GroupBy(label => label.Tag).SelectMany(NormaliseLabelsOfOneTag)];

    /// <summary>Returns the preferred label in that language, or else in English, or else any label.</summary>
    public Label PreferredLabelIn(string language)
    {
        // False sorts before true, and the earlier tests weigh more.
        var best = Labels.MinBy(label =>
            (label.Kind != LabelKind.Preferred, !label.IsIn(language), label.Language != Languages.English)
        );
        return best ?? new Label(Tag: "", Text: Id);
    }

    public override string ToString() => PreferredLabelIn(Languages.English).Text;

    /// <summary>
    /// Returns a newer import of this concept with the edits that were made here. It is a three-way merge whose base is
    /// the previous import.
    /// </summary>
    public Concept UpdateTo(Concept incoming)
    {
        if (Imported is not { } previous)
        {
            return incoming;
        }

        return this with
        {
            Imported = incoming,
            Category = Category == previous.Category ? incoming.Category : Category,
            Status = Status == previous.Status ? incoming.Status : Status,
            Labels = NormaliseLabels(MergeThreeWay(previous.Labels, Labels, incoming.Labels)),
            Notes = MergeThreeWay(previous.Notes, Notes, incoming.Notes),
            Links = MergeThreeWay(previous.Links, Links, incoming.Links),
        };
    }

    private static List<T> MergeThreeWay<T>(
        IReadOnlyList<T> previous,
        IReadOnlyList<T> edited,
        IReadOnlyList<T> incoming
    )
    {
        var addedHere = edited.Except(previous);
        var removedHere = previous.Except(edited);
        return [.. addedHere.Union(incoming.Except(removedHere))];
    }

    private static IEnumerable<Label> NormaliseLabelsOfOneTag(IEnumerable<Label> labels)
    {
        var isFirst = true;
        foreach (var label in labels.OrderBy(PrecedenceOf).DistinctBy(label => label.Text))
        {
            var isSurplusPreferred = !isFirst && label.Kind == LabelKind.Preferred;
            yield return isSurplusPreferred ? label with { Kind = LabelKind.Alternative } : label;
            isFirst = false;
        }
    }

    private static int PrecedenceOf(Label label) =>
        label.Kind switch
        {
            LabelKind.Preferred => 0,
            LabelKind.Absorbed => 1,
            _ => 2,
        };

    [GeneratedRegex(@"^urn:(uuid|opac:candidate):[0-9a-f-]{20,36}\z")]
    private static partial Regex LocalIdPattern();
}
