namespace Opac.Aggregation.Thesaurus;

/// <summary>The settings in the site's <c>&lt;thesaurus&gt;</c> element.</summary>
/// <param name="VocabularyFiles">The vocabularies that are imported whenever their file changes.</param>
internal sealed record ThesaurusSettings(
    IReadOnlyList<RelationType> Relations,
    IReadOnlyList<VocabularyFile> VocabularyFiles
)
{
    /// <summary>The centre whose partner this node is, or null if it follows none.</summary>
    public CentreSettings? Centre { get; init; }
}
