using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Thesaurus;

namespace Opac.Aggregation.Configuration.Readers;

/// <summary>Reads the <c>&lt;thesaurus&gt;</c> of Metasearch.xml.</summary>
internal static class ThesaurusSettingsReader
{
    public static ThesaurusSettings Read(ConfigNode? section)
    {
        var relations = RelationType.BuiltIn.ToList();
        foreach (var node in section?.Children("relation") ?? [])
        {
            relations.Add(ReadRelation(node, relations));
        }

        var vocabularies = section?.Children("vocabulary").Select(ReadVocabulary).ToList() ?? [];
        return new ThesaurusSettings(relations, vocabularies) { Centre = ReadCentre(section?.Child("centre")) };
    }

    private static RelationType ReadRelation(ConfigNode node, List<RelationType> existing)
    {
        var id = node["id"] ?? "";
        var sourceCategories = ReadCategories(node, "from");
        var targetCategories = ReadCategories(node, "to");
        if (existing.Exists(relation => relation.Id == id))
        {
            node.ReportError($"the relation '{id}' exists already.", "id");
        }

        var name = MultilingualTextReader.Read(node, fallback: id);
        return new RelationType(id, name, (source, target) =>
            Allows(sourceCategories, source) && Allows(targetCategories, target)
        );
    }

    // An end of a relation for which the file names no categories takes any.
    private static bool Allows(List<Category>? categories, Category category) =>
        categories is null || categories.Contains(category);

    private static VocabularyFile ReadVocabulary(ConfigNode node) =>
        new(node.ResolvePath(node["path"] ?? ""))
        {
            Name = node["id"],
            Title = node["title"],
            Category = ReadCategories(node, "category")?.FirstOrDefault() ?? Category.Keyword,
        };

    /// <returns>The valid categories that an attribute lists, or null if the attribute is absent.</returns>
    private static List<Category>? ReadCategories(ConfigNode node, string attribute)
    {
        if (node.ReadNames(attribute) is not { } names)
        {
            return null;
        }

        var categories = new List<Category>();
        foreach (var name in names)
        {
            if (Categories.Find(name) is { } category)
            {
                categories.Add(category);
            }
            else
            {
                var expected = string.Join(", ", Categories.Names);
                node.ReportError($"'{name}' is no category. Expected some of: {expected}.", attribute);
            }
        }

        return categories;
    }

    private static CentreSettings? ReadCentre(ConfigNode? node)
    {
        if (node is null)
        {
            return null;
        }

        return new CentreSettings(
            node.ReadAddress("url"),
            node["user"] ?? "",
            node.ReadRequired("password"),
            node.ReadInterval("every")
        );
    }
}
