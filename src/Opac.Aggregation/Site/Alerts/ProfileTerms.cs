using Opac.Aggregation.Records;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// The term dictionary of a <see cref="ProfileIndex{T}"/>. A term is a word or a prefix, in one element or in any.
/// Terms are numbered from 0.
/// </summary>
internal sealed class ProfileTerms
{
    /// <summary>Stands for the element's name in a term that any element may hold.</summary>
    public const string AnyElement = "";

    private readonly Dictionary<string, ElementTerms> termsByElement = [];

    public int Count { get; private set; }

    /// <returns>The term's number.</returns>
    public int GetOrAdd(string elementName, string form, bool isPrefix)
    {
        if (!termsByElement.TryGetValue(elementName, out var terms))
        {
            terms = new ElementTerms();
            termsByElement[elementName] = terms;
        }

        var term = terms.GetOrAdd(form, isPrefix, nextTerm: Count);
        if (term == Count)
        {
            Count++;
        }

        return term;
    }

    /// <summary>Adds the numbers of all terms that a record has to <paramref name="found"/>.</summary>
    public void Collect(Record record, HashSet<int> found)
    {
        var unscopedTerms = termsByElement.GetValueOrDefault(AnyElement);
        foreach (var field in record.Fields)
        {
            var scopedTerms = termsByElement.GetValueOrDefault(field.Element.BaseName);
            foreach (var word in new WordScanner(field.Text))
            {
                foreach (var form in WordRules.GetForms(word))
                {
                    unscopedTerms?.Collect(form, found);
                    scopedTerms?.Collect(form, found);
                }
            }
        }
    }

    /// <summary>The terms of one element.</summary>
    private sealed class ElementTerms
    {
        private readonly Dictionary<string, int> words = [];
        private readonly Dictionary<string, int> prefixes = [];
        private int maxPrefixLength;

        public int GetOrAdd(string form, bool isPrefix, int nextTerm)
        {
            if (isPrefix)
            {
                maxPrefixLength = Math.Max(maxPrefixLength, form.Length);
            }

            var terms = isPrefix ? prefixes : words;
            return terms.TryAdd(form, nextTerm) ? nextTerm : terms[form];
        }

        public void Collect(string form, HashSet<int> found)
        {
            if (words.TryGetValue(form, out var wordTerm))
            {
                found.Add(wordTerm);
            }

            var lookup = prefixes.GetAlternateLookup<ReadOnlySpan<char>>();
            for (var length = Math.Min(form.Length, maxPrefixLength); length > 0; length--)
            {
                if (lookup.TryGetValue(form.AsSpan(0, length), out var prefixTerm))
                {
                    found.Add(prefixTerm);
                }
            }
        }
    }
}
