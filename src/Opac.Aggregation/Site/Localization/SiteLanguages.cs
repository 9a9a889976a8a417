using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Localization;

/// <summary>The languages into which the pages are translated, and those of them that the site offers.</summary>
internal sealed class SiteLanguages
{
    /// <param name="all">The languages that have translations.</param>
    /// <param name="listed">
    /// The languages to offer, each with its name. If none of them has translations, all languages are offered.
    /// </param>
    public SiteLanguages(IReadOnlyList<Localizer> all, MultilingualText listed)
    {
        All = all;

        var offered = new List<OfferedLanguage>();
        var missing = new List<string>();
        foreach (var (tag, name) in listed.Versions)
        {
            if (Find(tag) is { } localizer)
            {
                offered.Add(new OfferedLanguage(localizer, name));
            }
            else
            {
                missing.Add(tag ?? name);
            }
        }

        var languages = offered.Count > 0 ? offered.DistinctBy(offer => offer.Localizer) : all.Select(WithNativeName);
        Offered = [.. languages];
        Missing = missing;
    }

    public IReadOnlyList<Localizer> All { get; }

    /// <summary>The languages that visitors can choose. A browser that asks for none of them gets the first.</summary>
    public IReadOnlyList<OfferedLanguage> Offered { get; }

    /// <summary>The languages that the configuration lists, but that have no language file.</summary>
    public IReadOnlyList<string> Missing { get; }

    /// <summary>Finds a language by any spelling of its tag, such as <c>de</c>, <c>de-AT</c> or <c>ger</c>.</summary>
    public Localizer? Find(string? tag)
    {
        if (string.IsNullOrEmpty(tag))
        {
            return null;
        }

        return All.FirstOrDefault(localizer => localizer.LanguageTag.Equals(tag, StringComparison.OrdinalIgnoreCase))
            ?? All.FirstOrDefault(localizer => localizer.LanguageCode == Languages.FindCode(tag));
    }

    private static OfferedLanguage WithNativeName(Localizer localizer) =>
        new(localizer, localizer.Culture.TextInfo.ToTitleCase(localizer.Culture.NativeName));
}
