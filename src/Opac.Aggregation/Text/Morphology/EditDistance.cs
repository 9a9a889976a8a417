namespace Opac.Aggregation.Text.Morphology;

/// <summary>Measures typing mistakes. An edit adds, drops or changes a letter, or swaps two neighbours.</summary>
internal static class EditDistance
{
    /// <summary>Tells whether so many edits can turn one word into another. It is meant for one or two edits.</summary>
    public static bool IsWithin(int maxEdits, ReadOnlySpan<char> left, ReadOnlySpan<char> right)
    {
        if (Math.Abs(left.Length - right.Length) > maxEdits)
        {
            return false;
        }

        var commonLength = left.CommonPrefixLength(right);
        left = left[commonLength..];
        right = right[commonLength..];
        if (left.IsEmpty || right.IsEmpty)
        {
            return true;
        }

        if (maxEdits == 0)
        {
            return false;
        }

        var editsLeft = maxEdits - 1;
        var isSwap = left.Length > 1 && right.Length > 1 && left[0] == right[1] && left[1] == right[0];
        return IsWithin(editsLeft, left[1..], right[1..])
            || IsWithin(editsLeft, left[1..], right)
            || IsWithin(editsLeft, left, right[1..])
            || (isSwap && IsWithin(editsLeft, left[2..], right[2..]));
    }
}
