using System.Text;

namespace Opac.Tests.Support;

/// <summary>Builds long inputs.</summary>
internal static class LongText
{
    public static string Repeat(string text, int count) => new StringBuilder().Insert(0, text, count).ToString();

    /// <summary>Joins the pieces for the numbers from 1 to the count, with nothing between them.</summary>
    public static string Numbered(int count, Func<int, string> piece) =>
        string.Concat(Enumerable.Range(1, count).Select(piece));
}
