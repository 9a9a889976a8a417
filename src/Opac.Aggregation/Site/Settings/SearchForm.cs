using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Settings;

/// <summary>A search form of Metasearch.xml.</summary>
/// <param name="Rows">How many rows an advanced form starts with. It is 0 for a simple form.</param>
internal sealed record SearchForm(string Id, MultilingualText Name, IReadOnlyList<FormField> Fields, int Rows)
{
    public const int MaxRows = 12;

    public bool IsAdvanced => Rows > 0;
}
