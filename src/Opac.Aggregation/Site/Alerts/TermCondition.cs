namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// A quick test of a record's terms that every hit of a query passes. It is a tree, flattened into numbers: a number
/// from 0 up is a term, and <see cref="All"/> or <see cref="Any"/> is followed by the length of its operands, and then
/// by the operands themselves.
/// </summary>
internal static class TermCondition
{
    public const int All = -1;
    public const int Any = -2;

    /// <summary>How many numbers precede a node's operands: its operator and their length.</summary>
    public const int HeaderLength = 2;

    /// <summary>Evaluates the node with which <paramref name="condition"/> starts.</summary>
    public static bool Holds(ReadOnlySpan<int> condition, HashSet<int> recordTerms)
    {
        if (IsTerm(condition[0]))
        {
            return recordTerms.Contains(condition[0]);
        }

        // One operand that holds decides Any, and one that does not hold decides All.
        var decidingValue = condition[0] == Any;
        var operands = condition.Slice(HeaderLength, condition[1]);
        while (operands.Length > 0)
        {
            if (Holds(operands, recordTerms) == decidingValue)
            {
                return decidingValue;
            }

            var operandLength = IsTerm(operands[0]) ? 1 : HeaderLength + operands[1];
            operands = operands[operandLength..];
        }

        return !decidingValue;
    }

    private static bool IsTerm(int number) => number >= 0;
}
