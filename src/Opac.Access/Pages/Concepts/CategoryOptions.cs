using Opac.Aggregation.Thesaurus;

namespace Opac.Access.Pages.Concepts;

/// <summary>Makes the options of a drop-down list for a concept's category.</summary>
internal static class CategoryOptions
{
    public static IEnumerable<SelectOption> List(DisplayNames names) =>
        Enum.GetValues<Category>()
            .Select(category => new SelectOption(Categories.NameOf(category), names.Of(category)));
}
