namespace Opac.Aggregation.Thesaurus;

/// <summary>The categories' names in files, options and answers.</summary>
internal static class Categories
{
    public static IEnumerable<string> Names => Enum.GetValues<Category>().Select(NameOf);

    public static string NameOf(Category category) => category.ToString().ToLowerInvariant();

    /// <summary>Takes "organization" too. Null for what names no category.</summary>
    public static Category? Find(string name)
    {
        var spelt = name.Trim().ToLowerInvariant().Replace('z', 's');
        return Enum.GetValues<Category>().Cast<Category?>().FirstOrDefault(category => spelt == NameOf(category!.Value));
    }
}
