using System.Text;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Queries.Reading;

/// <summary>A word of a query, and what might be typed in its place.</summary>
internal sealed record Rewording(string Typed, string Replacement)
{
    /// <summary>Replaces the word wherever a text has it, and keeps all else.</summary>
    public string ApplyTo(string text)
    {
        var result = new StringBuilder();
        var copiedUpTo = 0;
        var words = new WordScanner(text);
        while (words.MoveNext())
        {
            if (words.Current.SequenceEqual(Typed))
            {
                result.Append(text.AsSpan(copiedUpTo..words.Start)).Append(Replacement);
                copiedUpTo = words.End;
            }
        }

        return result.Append(text.AsSpan(copiedUpTo)).ToString();
    }
}
