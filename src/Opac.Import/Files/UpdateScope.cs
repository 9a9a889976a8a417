using Opac.Aggregation.Records;

namespace Opac.Import.Files;

/// <summary>Which of a stored record's values an update replaces.</summary>
/// <remarks>
/// A stored value does not say which rule made it. If an update has only some of the rules that fill an element, the
/// values of the others can be kept only where their roles tell them apart.
/// </remarks>
internal sealed class UpdateScope
{
    private readonly HashSet<Element> elements = [];
    private readonly Dictionary<Element, RoleSplit> splitsByElement = [];
    private readonly List<FieldRule> overwrittenRules = [];

    private UpdateScope() { }

    /// <summary>The elements that the update changes, wholly or in some roles.</summary>
    public IReadOnlySet<Element> Elements => elements;

    /// <summary>The rules that the update lacks, and whose values it would replace all the same.</summary>
    public IReadOnlyList<FieldRule> OverwrittenRules => overwrittenRules;

    public static UpdateScope OfElements(IEnumerable<Element> elements)
    {
        var scope = new UpdateScope();
        scope.elements.UnionWith(elements);
        return scope;
    }

    /// <param name="givenRules">Those of the mapping's rules for which the update has something to read.</param>
    public static UpdateScope OfRules(IEnumerable<FieldRule> mapping, IReadOnlyCollection<FieldRule> givenRules)
    {
        var scope = OfElements(givenRules.Select(rule => rule.To));
        foreach (var rules in mapping.Where(rule => scope.elements.Contains(rule.To)).GroupBy(rule => rule.To))
        {
            var given = rules.Where(givenRules.Contains).ToList();
            var absent = rules.Where(rule => rule.From.Length > 0).Except(given).ToList();
            if (absent.Count == 0)
            {
                continue;
            }

            scope.overwrittenRules.AddRange(absent.Where(rule => !HasRoleOfItsOwn(rule, given)));
            if (given.TrueForAll(HasFixedRole))
            {
                var replacedRoles = given.ConvertAll(rule => rule.Role);
                scope.splitsByElement[rules.Key] = new RoleSplit(replacedRoles, [.. rules.Select(rule => rule.Role)]);
            }
        }

        return scope;
    }

    /// <summary>Lays an update's values over the stored ones.</summary>
    public Record Apply(IReadOnlyList<Field> stored, Record update)
    {
        var kept = stored.Where(value => !Replaces(value));
        var given = update.Fields.Where(value => elements.Contains(value.Element));
        return new Record(update.Identifier, kept.Union(given).OrderBy(RankInElement));
    }

    private bool Replaces(Field stored) =>
        splitsByElement.TryGetValue(stored.Element, out var split)
            ? split.ReplacedRoles.Contains(stored.Role)
            : elements.Contains(stored.Element);

    // The values keep the order that an import of whole records gives them, which then finds nothing to change.
    private int RankInElement(Field value) =>
        splitsByElement.TryGetValue(value.Element, out var split) ? split.AllRoles.IndexOf(value.Role) : 0;

    private static bool HasRoleOfItsOwn(FieldRule rule, List<FieldRule> others) =>
        HasFixedRole(rule) && others.TrueForAll(other => HasFixedRole(other) && other.Role != rule.Role);

    private static bool HasFixedRole(FieldRule rule) =>
        rule.RoleFrom is null && rule.Pattern?.GroupNumberFromName("role") is null or < 0;

    /// <param name="AllRoles">The role of each rule that fills the element, in the mapping's order.</param>
    private sealed record RoleSplit(List<string?> ReplacedRoles, List<string?> AllRoles);
}
