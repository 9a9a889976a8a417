using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Thesaurus;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads the <c>&lt;thesaurus&gt;</c> of Metasearch.xml.</summary>
internal static class ThesaurusSettingsReader
{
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

            relations.Add(new RelationType(id, MultilingualTextReader.Read(node, id), (source, target) => (from?.Contains(source) ?? true) && (to?.Contains(target) ?? true)));
        }

        return new ThesaurusSettings(relations, [.. (section?.All("vocabulary") ?? []).Select(node => new VocabularyFile(node.FullPath(node["path"] ?? ""))
        {
            Name = node["id"],
            Title = node["title"],
            Category = ReadCategories(node, "category")?.FirstOrDefault() ?? Category.Keyword,
        })])
        {
            Centre = ReadCentre(section?.One("centre")),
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

    private static CentreSettings? ReadCentre(ConfigNode? node) => node is null ? null : new(node.Address("url"), node["user"] ?? "", node.Required("password"), node.Interval("every"));
}
