namespace Opac.Targets.Sql.Conditions;

/// <summary>Says how the <see cref="Speller"/> is to spell some letters.</summary>
internal readonly record struct SpellingOptions
{
    /// <summary>Whether a match has to prove a hit.</summary>
    public bool ForProof { get; init; }

    /// <summary>Whether umlauts are left out; see <see cref="Speller.MayHaveManyUmlauts"/>.</summary>
    public bool OmitsUmlauts { get; init; }

    /// <summary>Whether the word may go on after the letters.</summary>
    public bool IsPrefix { get; init; }

    /// <summary>Whether the word may have other letters before them.</summary>
    public bool StartsInsideWord { get; init; }

    /// <summary>Whether the letters may be a closed spelling of the text, as "aarhus" is of "Århus".</summary>
    public bool IsClosed { get; init; }
}
