using System.Data;

namespace Opac.Targets.Sql.Conditions;

/// <summary>
/// Two SQL predicates around the truth, since no database has our word rules. Every hit meets <paramref name="Maybe"/>,
/// and whatever meets <paramref name="Sure"/> is a hit. The few rows between them are checked by the Matcher. Neither is ever NULL.
/// </summary>
internal readonly record struct Condition(string Maybe, string Sure)
{
    public const string True = "1=1", False = "1=0";

    public static Condition Always { get; } = Exactly(True);

    public static Condition Never { get; } = Exactly(False);

    public static Condition Unknown { get; } = new(True, False);

    public static Condition Exactly(string predicate) => new(predicate, predicate);

    public static string And(params IEnumerable<string> parts) => Join("AND", True, False, parts);

    public static string Or(params IEnumerable<string> parts) => Join("OR", False, True, parts);

    public static string Not(string predicate) => predicate switch { True => False, False => True, _ => $"NOT ({predicate})" };

    public static Condition All(IReadOnlyList<Condition> parts) => new(And(parts.Select(part => part.Maybe)), And(parts.Select(part => part.Sure)));

    public static Condition Any(IReadOnlyList<Condition> parts) => new(Or(parts.Select(part => part.Maybe)), Or(parts.Select(part => part.Sure)));

    public Condition Negated() => new(Not(Sure), Not(Maybe));

    private static string Join(string word, string neutral, string decisive, IEnumerable<string> parts) => parts.Where(part => part != neutral).Distinct().ToList() switch
    {
        [] => neutral,
        var rest when rest.Contains(decisive) => decisive,
        [var only] => only,
        var rest => $"({string.Join($" {word} ", rest)})",
    };
}
