namespace Opac.Aggregation.Thesaurus;

/// <summary>What <c>&lt;thesaurus&gt;</c> says.</summary>
/// <param name="Files">Vocabularies that are loaded whenever their file changes.</param>
internal sealed record ThesaurusSettings(IReadOnlyList<RelationType> Relations, IReadOnlyList<VocabularyFile> Files)
{
    /// <summary>Null unless this node is another's partner.</summary>
    public CentreSettings? Centre { get; init; }
}
