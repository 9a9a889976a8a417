namespace Opac.Targets.Sql.Conditions;

/// <summary>
/// Two SQL predicates that enclose a query's true hits, since no database has Opac's word rules. The few rows between
/// them are checked by the Matcher. Neither predicate is ever NULL.
/// </summary>
/// <param name="Maybe">Every hit meets this predicate.</param>
/// <param name="Sure">Whatever meets this predicate is a hit.</param>
internal readonly record struct Condition(string Maybe, string Sure)
{
    public const string True = "1=1";
    public const string False = "1=0";

    public static Condition Always { get; } = Exactly(True);

    public static Condition Never { get; } = Exactly(False);

    /// <summary>The condition that leaves every row to the Matcher.</summary>
    public static Condition Unknown { get; } = new(True, False);

    public static Condition Exactly(string predicate) => new(predicate, predicate);

    public static string And(params IEnumerable<string> parts) => Join("AND", neutral: True, decisive: False, parts);

    public static string Or(params IEnumerable<string> parts) => Join("OR", neutral: False, decisive: True, parts);

    public static string Not(string predicate) =>
        predicate switch
        {
            True => False,
            False => True,
            _ => $"NOT ({predicate})",
        };

    public static Condition All(IReadOnlyList<Condition> parts) =>
        new(And(parts.Select(part => part.Maybe)), And(parts.Select(part => part.Sure)));

    public static Condition Any(IReadOnlyList<Condition> parts) =>
        new(Or(parts.Select(part => part.Maybe)), Or(parts.Select(part => part.Sure)));

    public Condition Negated() => new(Maybe: Not(Sure), Sure: Not(Maybe));

    /// <param name="neutral">The constant that makes no difference to the operator's result.</param>
    /// <param name="decisive">The constant that settles the operator's result alone.</param>
    private static string Join(string sqlOperator, string neutral, string decisive, IEnumerable<string> parts)
    {
        var operands = parts.Where(part => part != neutral).Distinct().ToList();
        if (operands.Contains(decisive))
        {
            return decisive;
        }

        return operands.Count switch
        {
            0 => neutral,
            1 => operands[0],
            _ => $"({string.Join($" {sqlOperator} ", operands)})",
        };
    }
}
