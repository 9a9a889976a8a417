using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace Opac.Import.Files.Tagged;

/// <summary>One line of tagged text. It starts a value with a tag, continues a value, or is a separator.</summary>
/// <param name="Tag">The line's tag. It is empty if the line continues a value, and null for a separator.</param>
internal readonly partial record struct TaggedLine(string Text, string? Tag)
{
    public const char ByteOrderMark = '\uFEFF';

    /// <summary>Whether the line may stand between two records: it is empty, a rule, or the end tag of RIS.</summary>
    public bool IsSeparator => Tag is null;

    /// <summary>Whether the line is the tag that ends each record of RIS.</summary>
    public bool IsEndTag => IsSeparator && Text.StartsWith("ER", StringComparison.Ordinal);

    public bool IsContinuation => Tag == "";

    [MemberNotNullWhen(true, nameof(Tag))]
    public bool HasTag => !string.IsNullOrEmpty(Tag);

    /// <summary>The text that follows the tag, or all of the text of a continuation.</summary>
    public string Value => HasTag ? Text[TagPrefix().Match(Text).Length..].Trim() : Text.Trim();

    public static TaggedLine Parse(string text)
    {
        if (Separator().IsMatch(text))
        {
            return new TaggedLine(text, Tag: null);
        }

        var prefix = TagPrefix().Match(text.TrimStart(ByteOrderMark));
        return new TaggedLine(text, prefix.Groups["tag"].Value);
    }

    // Matches the start of "TI Harbour", "TI: Harbour", RIS's "TI  - Harbour" and MEDLINE's "PMID- 1".
    [GeneratedRegex(@"^(?<tag>[\w$#.-]{1,32}?)(\s*[\p{Pd}−](\s|$)|:|\s|$)")]
    private static partial Regex TagPrefix();

    [GeneratedRegex(@"^\s*$|^[^\w\s]{2,}\s*$|^ER\s+[\p{Pd}−]\s*$")]
    private static partial Regex Separator();
}
