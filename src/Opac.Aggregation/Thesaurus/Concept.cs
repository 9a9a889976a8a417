using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Thesaurus;

/// <summary>One meaning, with its names in any language. Immutable.</summary>
internal sealed partial record Concept
{
    /// <summary>The vocabulary of what is proposed or collected here.</summary>
    public const string Local = "local";

    /// <summary>A URI.</summary>
    public required string Id { get; init; }

    public string Vocabulary { get; init; } = Local;

    public Category Category { get; init; }

    public ConceptStatus Status { get; init; }

    public IReadOnlyList<Label> Labels { get; init; } = [];

    public IReadOnlyList<Note> Notes { get; init; } = [];

    public IReadOnlyList<Link> Links { get; init; } = [];

    public string? MergedInto { get; init; }

    public string? ProposedBy { get; init; }

    /// <summary>For a collected candidate: how many records of each archive have it as a subject.</summary>
    public IReadOnlyDictionary<string, long>? Uses { get; init; }

    /// <summary>At a partner: whether this is the centre's version, which only the centre changes.</summary>
    public bool IsFromCentre { get; init; }

    /// <summary>As its vocabulary's file had it; only where it has been edited since.</summary>
    public Concept? Imported { get; init; }

    [JsonIgnore]
    public bool IsInUse => Status is not (ConceptStatus.Merged or ConceptStatus.Rejected);

    [JsonIgnore]
    public IEnumerable<string> Parents => Links.Where(link => RelationType.IsHierarchical(link.Relation)).Select(link => link.Target).Distinct();

    /// <summary>Whether a key of <see cref="Uses"/> names another node's archive, as "node/archive". Those are public.</summary>
    public static bool IsSharedUse(string key) => key.Contains('/');

    /// <summary>Whether it is the id of a proposal or a collected candidate.</summary>
    public static bool IsLocalId(string id) => LocalId().IsMatch(id);

    /// <summary>The preferred label in that language, or else in English, or else any.</summary>
    public Label NameIn(string language) => Labels.MinBy(label => (label.Kind != LabelKind.Preferred, !label.IsIn(language), label.Language != Languages.English)) ?? new Label("", Id);

    public override string ToString() => NameIn(Languages.English).Text;

    /// <summary>A newer import of this concept, with the edits that were made here.</summary>
    public Concept UpdatedTo(Concept incoming)
    {
        if (Imported is not { } before)
        {
            return incoming;
        }

        List<T> Merged<T>(Func<Concept, IReadOnlyList<T>> part) => [.. part(this).Except(part(before)).Union(part(incoming).Except(part(before).Except(part(this))))];
        return this with
        {
            Imported = incoming,
            Category = Category == before.Category ? incoming.Category : Category,
            Status = Status == before.Status ? incoming.Status : Status,
            Labels = Tidy(Merged(concept => concept.Labels)),
            Notes = Merged(concept => concept.Notes),
            Links = Merged(concept => concept.Links),
        };
    }

    /// <summary>Each text once in a language, and one of them preferred: the first that claims to be.</summary>
    public static List<Label> Tidy(IEnumerable<Label> labels) =>
    [
        .. labels.GroupBy(label => label.Tag).SelectMany(same => same.OrderBy(label => label.Kind switch { LabelKind.Preferred => 0, LabelKind.Absorbed => 1, _ => 2 })
            .DistinctBy(label => label.Text).Select((label, index) => index > 0 && label.Kind == LabelKind.Preferred ? label with { Kind = LabelKind.Alternative } : label)),
    ];

    [GeneratedRegex(@"^urn:(uuid|opac:candidate):[0-9a-f-]{20,36}\z")]
    private static partial Regex LocalId();
}
