namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>
/// How the thesaurus is to expand a query. <c>about(…)</c> works whatever is chosen here. Alert profiles store these
/// options as JSON, so the names of the properties are data.
/// </summary>
internal sealed record ExpansionOptions
{
    public static ExpansionOptions None { get; } = new();

    /// <summary>The kinds of expansion that are switched on.</summary>
    public IReadOnlyCollection<ExpansionKind> Ways { get; init; } = [];

    /// <summary>The ISO 639-2 code of the language that was typed, or null if it may be any.</summary>
    public string? Language { get; init; }

    /// <summary>The language that wins where a word is a label in several.</summary>
    public string? LikelyLanguage { get; init; }

    /// <summary>The labels that are not to be added.</summary>
    public IReadOnlyCollection<string> Without { get; init; } = [];

    /// <summary>Returns the name of the option or parameter that switches a kind of expansion on.</summary>
    public static string NameOf(ExpansionKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>Builds the options from the values of a request.</summary>
    /// <exception cref="RequestException"><paramref name="language"/> names no language.</exception>
    public static ExpansionOptions Create(
        Func<ExpansionKind, bool> isChosen,
        string? language,
        IEnumerable<string?>? without
    ) =>
        new()
        {
            Ways = [.. Enum.GetValues<ExpansionKind>().Where(isChosen)],
            Language = LanguageTags.ParseLanguage(language),
            Without = [.. without?.OfType<string>() ?? []],
        };
}
