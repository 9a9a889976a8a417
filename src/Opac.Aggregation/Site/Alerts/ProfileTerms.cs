using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>
/// The term dictionary of a <see cref="ProfileIndex{T}"/>. A term is a word or a part of one, in one element or in
/// any. Terms are numbered from 0.
/// </summary>
/// <param name="language">The language of the records.</param>
internal sealed class ProfileTerms(string language)
{
    /// <summary>Stands for the element's name in a term that any element may hold.</summary>
    public const string AnyElement = "";

    private readonly Dictionary<string, ElementTerms> termsByElement = [];
    private bool needsClosedSpellings;

    public int Count { get; private set; }

    /// <returns>The term's number.</returns>
    public int GetOrAdd(string elementName, string form, TermKind kind)
    {
        needsClosedSpellings |= kind == TermKind.WordOrClosedSpelling;
        if (!termsByElement.TryGetValue(elementName, out var terms))
        {
            terms = new ElementTerms();
            termsByElement[elementName] = terms;
        }

        var term = terms.GetOrAdd(form, kind, nextTerm: Count);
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

            foreach (var spelling in needsClosedSpellings ? ClosedSpellings.Find(field.Text, language) : [])
            {
                unscopedTerms?.CollectWord(spelling.Form, found);
                scopedTerms?.CollectWord(spelling.Form, found);
            }
        }
    }

    /// <summary>The terms of one element.</summary>
    private sealed class ElementTerms
    {
        private readonly Dictionary<string, int> words = [];
        private readonly FragmentTerms prefixes = new();
        private readonly FragmentTerms infixes = new();

        public int GetOrAdd(string form, TermKind kind, int nextTerm) =>
            kind switch
            {
                TermKind.Prefix => prefixes.GetOrAdd(form, nextTerm),
                TermKind.Infix => infixes.GetOrAdd(form, nextTerm),
                _ => words.TryAdd(form, nextTerm) ? nextTerm : words[form],
            };

        public void Collect(string form, HashSet<int> found)
        {
            CollectWord(form, found);
            prefixes.CollectBeginningsOf(form, found);
            for (var start = 0; form.Length - start >= infixes.MinLength; start++)
            {
                infixes.CollectBeginningsOf(form.AsSpan(start), found);
            }
        }

        public void CollectWord(string form, HashSet<int> found)
        {
            if (words.TryGetValue(form, out var term))
            {
                found.Add(term);
            }
        }
    }

    /// <summary>Terms that are a part of a word.</summary>
    private sealed class FragmentTerms
    {
        private readonly Dictionary<string, int> termsByFragment = [];
        private int maxLength;

        public int MinLength { get; private set; } = int.MaxValue;

        public int GetOrAdd(string fragment, int nextTerm)
        {
            MinLength = Math.Min(MinLength, fragment.Length);
            maxLength = Math.Max(maxLength, fragment.Length);
            return termsByFragment.TryAdd(fragment, nextTerm) ? nextTerm : termsByFragment[fragment];
        }

        public void CollectBeginningsOf(ReadOnlySpan<char> text, HashSet<int> found)
        {
            var lookup = termsByFragment.GetAlternateLookup<ReadOnlySpan<char>>();
            for (var length = Math.Min(text.Length, maxLength); length >= MinLength; length--)
            {
                if (lookup.TryGetValue(text[..length], out var term))
                {
                    found.Add(term);
                }
            }
        }
    }
}
