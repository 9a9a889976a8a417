using Lucene.Net.Index;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.Lucene.Layout;

namespace Opac.Targets.Catalogue.Lucene.Words;

/// <summary>The elements that have a field in a snapshot, in the order of their names.</summary>
internal sealed class IndexedElements(Element[] elements)
{
    public IReadOnlyList<Element> All => elements;

    public IEnumerable<Element> Dates => elements.Where(element => element.IsDate);

    public static IndexedElements Read(IndexReader reader)
    {
        var names = MultiFields.GetIndexedFields(reader).Where(IndexLayout.IsElementField);
        return new IndexedElements([.. names.Order(StringComparer.Ordinal).Select(Element.FromName)]);
    }

    /// <summary>Lists those that a search of an element looks at: itself and its refinements.</summary>
    public IEnumerable<Element> CoveredBy(Element element) => elements.Where(element.Covers);

    /// <summary>Lists the fields that hold an element's words, or with null the field that holds all words.</summary>
    public IEnumerable<string> WordFieldsOf(Element? element) =>
        element is null ? [IndexLayout.AnyField] : CoveredBy(element).Select(covered => covered.Name);
}
