using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;

namespace Opac.Aggregation.Thesaurus.Expanding;

/// <summary>Why a term was added. In this order they give way when an expansion is cut short.</summary>
internal enum ExpansionKind
{
    Translate,
    Synonyms,
    Narrower,
    Broader,
    Related,
}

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

/// <summary>A label that was also searched for.</summary>
/// <param name="Typed">The words that led to it.</param>
internal sealed record ExpansionTerm(string Typed, Label Label, ExpansionKind Reason, string Concept)
{
    /// <summary>The same for labels that are switched off together.</summary>
    public string Key => field ??= WordRules.Plain(Label.Text);
}

/// <summary>What one archive is asked.</summary>
internal sealed record Expansion(Query Query, IReadOnlyList<ExpansionTerm> Additions, bool IsCut = false)
{
    public const string CutShort = "The thesaurus has more terms for this query than it can be asked, so the most distant ones were left out.";

    /// <summary>The typed terms that are concepts, but have no label in this archive's language.</summary>
    public IReadOnlyList<string> Untranslated { get; init; } = [];

    /// <param name="condition">A collection's; null for none.</param>
    public Expansion Within(Expansion? condition) => condition is null ? this
        : this with { Query = Query is Query.Everything ? condition.Query : Query.AllOf([Query, condition.Query]), IsCut = IsCut || condition.IsCut };

    /// <summary>An answer to a query that was cut short is partial.</summary>
    public TargetOutcome Mark(TargetOutcome outcome) => IsCut && outcome.Total is not null
        ? outcome with { Expansion = this, Status = TargetStatus.Partial, IsExact = false, Message = $"{outcome.Message} {CutShort}".Trim() }
        : outcome with { Expansion = this };
}
