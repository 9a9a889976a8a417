using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Localization;

/// <summary>The languages that the pages have, and those of them that the site offers.</summary>
internal sealed class SiteLanguages
{
    /// <param name="listed">The languages to offer, each with its name; all when there are none.</param>
    public SiteLanguages(IReadOnlyList<Localizer> all, MultilingualText listed)
    {
        All = all;
        var offered = listed.All.Select(one => (Texts: Find(one.Language), one.Text)).Where(one => one.Texts is not null).DistinctBy(one => one.Texts).ToList();
        Offered = offered.Count > 0 ? [.. offered.Select(one => (one.Texts!, one.Text))] : [.. all.Select(texts => (texts, texts.Culture.TextInfo.ToTitleCase(texts.Culture.NativeName)))];
        Lacking = [.. listed.All.Where(one => Find(one.Language) is null).Select(one => one.Language ?? one.Text)];
    }

    public IReadOnlyList<Localizer> All { get; }

    /// <summary>The first is for a browser that wants none of them.</summary>
    public IReadOnlyList<(Localizer Texts, string Name)> Offered { get; }

    /// <summary>Those that are listed, and have no file.</summary>
    public IReadOnlyList<string> Lacking { get; }

    /// <summary>Takes any spelling, as in <c>de</c>, <c>de-AT</c> or <c>ger</c>.</summary>
    public Localizer? Find(string? tag) => string.IsNullOrEmpty(tag) ? null
        : All.FirstOrDefault(texts => texts.Tag.Equals(tag, StringComparison.OrdinalIgnoreCase)) ?? All.FirstOrDefault(texts => texts.Code == Languages.Code(tag));
}
