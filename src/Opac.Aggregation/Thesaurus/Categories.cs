namespace Opac.Aggregation.Thesaurus;

/// <summary>The names that categories have in files, options and answers.</summary>
internal static class Categories
{
    public static IEnumerable<string> Names => Enum.GetValues<Category>().Select(NameOf);

    public static string NameOf(Category category) => category.ToString().ToLowerInvariant();

    /// <summary>Returns the category with that name, or null. The spelling "organization" is accepted too.</summary>
    public static Category? Find(string name)
    {
        var britishName = name.Trim().ToLowerInvariant().Replace('z', 's');
        foreach (var category in Enum.GetValues<Category>())
        {
            if (NameOf(category) == britishName)
            {
                return category;
            }
        }

        return null;
    }
}
