namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>How the thesaurus is to widen a search. <c>about(…)</c> works whatever is chosen here.</summary>
internal sealed record ExpansionOptions
{
    public static ExpansionOptions None { get; } = new();

    public IReadOnlyCollection<ExpansionKind> Ways { get; init; } = [];

    /// <summary>The language that was typed, as ISO 639-2; null for any.</summary>
    public string? Language { get; init; }

    /// <summary>The language that wins where a word is a label in several.</summary>
    public string? LikelyLanguage { get; init; }

    /// <summary>Labels that are not to be added.</summary>
    public IReadOnlyCollection<string> Without { get; init; } = [];

    /// <summary>As options and parameters spell it.</summary>
    public static string NameOf(ExpansionKind way) => way.ToString().ToLowerInvariant();

    /// <exception cref="RequestException">The language is none.</exception>
    public static ExpansionOptions Of(Func<ExpansionKind, bool> isChosen, string? language, IEnumerable<string?>? without) =>
        new() { Ways = [.. Enum.GetValues<ExpansionKind>().Where(isChosen)], Language = LanguageTags.Parse(language), Without = [.. without?.OfType<string>() ?? []] };
}
