using Opac.Aggregation.Configuration;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Network;

namespace Opac.Aggregation.Thesaurus;

/// <summary>What <c>&lt;thesaurus&gt;</c> says.</summary>
/// <param name="Files">Vocabularies that are loaded whenever their file changes.</param>
internal sealed record ThesaurusSettings(IReadOnlyList<RelationType> Relations, IReadOnlyList<VocabularyFile> Files)
{
    /// <summary>Null unless this node is another's partner.</summary>
    public CentreSettings? Centre { get; init; }

    public static ThesaurusSettings Read(ConfigNode? section)
    {
        var relations = RelationType.BuiltIn.ToList();
        foreach (var node in section?.All("relation") ?? [])
        {
            var (id, from, to) = (node["id"] ?? "", ReadCategories(node, "from"), ReadCategories(node, "to"));
            if (relations.Exists(known => known.Id == id))
            {
                node.Error($"the relation '{id}' exists already.", "id");
            }

            relations.Add(new RelationType(id, MultilingualText.Read(node, id), (source, target) => (from?.Contains(source) ?? true) && (to?.Contains(target) ?? true)));
        }

        return new ThesaurusSettings(relations, [.. (section?.All("vocabulary") ?? []).Select(node => new VocabularyFile(node.FullPath(node["path"] ?? ""))
        {
            Name = node["id"],
            Title = node["title"],
            Category = ReadCategories(node, "category")?.FirstOrDefault() ?? Category.Keyword,
        })])
        {
            Centre = CentreSettings.Read(section?.One("centre")),
        };
    }

    private static List<Category>? ReadCategories(ConfigNode node, string attribute)
    {
        foreach (var unknown in node.Names(attribute)?.Where(name => Categories.Find(name) is null) ?? [])
        {
            node.Error($"'{unknown}' is no category. Expected some of: {string.Join(", ", Categories.Names)}.", attribute);
        }

        return node.Names(attribute)?.Select(Categories.Find).OfType<Category>().ToList();
    }
}
