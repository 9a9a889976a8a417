namespace Opac.Targets.Contract;

/// <summary>The characters before a <see cref="QueryNode.Word"/> that say how it is compared.</summary>
internal static class WordMarks
{
    public const char Forms = '~';
    public const char Stem = '$';
}
