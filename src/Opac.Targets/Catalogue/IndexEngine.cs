using Opac.Targets.Catalogue.Index;
using Opac.Targets.Catalogue.Lucene;

namespace Opac.Targets.Catalogue;

/// <summary>Chooses the search engine behind a catalogue's index. Nothing else outside an engine names it.</summary>
internal static class IndexEngine
{
    /// <param name="folder">The folder on this node in which the engine may keep the catalogue's index.</param>
    /// <param name="language">The catalogue's language, on which its word forms and sort keys depend.</param>
    public static ICatalogueIndex CreateIndex(string folder, string language) => new LuceneIndex(folder, language);
}
