using System.Text;
using Lucene.Net.Index;
using Lucene.Net.Util;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Text.Morphology;
using Opac.Targets.Catalogue.Lucene.Layout;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>Turns records into one segment of the index after another. One builder serves one thread.</summary>
/// <remarks>
/// Lucene's own writer looks each word up once for each field, and scatters its postings over memory, which took almost
/// half of an import. Here a word is looked up once and appended.
/// </remarks>
internal sealed class SegmentBuilder
{
    private const int MaxRecentHeadings = 60_000;
    private const int MaxTermLength = 1000;
    private const int NoHeading = -1;
    private const long EstimatedBytesPerDocument = 100;

    private readonly string language;
    private readonly CommonWords commonWords;
    private readonly TermTable terms = new();
    private readonly Dictionary<string, FieldTokens> fieldsByName = [];
    private readonly Dictionary<Element, ElementFields> fieldsByElement = [];
    private readonly Dictionary<Field, int> recentHeadingTerms = [];
    private readonly List<byte[]> keysByDocument = [];
    private readonly FieldTokens anyField;
    private readonly FieldTokens pairsField;
    private readonly FieldTokens titlesField;
    private readonly FieldTokens secondsField;
    private readonly FieldTokens presentField;
    private readonly FieldTokens arrivedField;
    private readonly byte[] formBuffer = new byte[Encoding.UTF8.GetMaxByteCount(MaxTermLength)];
    private long[] occurrencesBuffer = [];
    private int boundaryTerm;

    public SegmentBuilder(string language, CommonWords commonWords)
    {
        this.language = language;
        this.commonWords = commonWords;
        anyField = GetOrAddField(IndexLayout.AnyField, IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
        pairsField = GetOrAddField(IndexLayout.PairsField, IndexOptions.DOCS_AND_FREQS);
        titlesField = GetOrAddField(IndexLayout.TitlesField);
        secondsField = GetOrAddField(IndexLayout.SecondsField);
        presentField = GetOrAddField(IndexLayout.PresentField);
        arrivedField = GetOrAddField(IndexLayout.ArrivedField);
        BeginSegment();
    }

    /// <summary>Estimates how much memory writing the segment takes.</summary>
    public long EstimateBytes()
    {
        var documentBytes = EstimatedBytesPerDocument * keysByDocument.Count;
        var tokenBytes = fieldsByName.Values.Sum(field => sizeof(int) * (long)field.Count);

        // Fields are inverted one at a time, and the largest is that of all words.
        var occurrenceBytes = sizeof(long) * (long)anyField.Count;
        return terms.EstimatedBytes + documentBytes + tokenBytes + occurrenceBytes;
    }

    /// <summary>Adds a record, as a change left it, as the segment's next document.</summary>
    public void Add(Change change, Record record)
    {
        var document = keysByDocument.Count;
        arrivedField.AddTo(document, InternTerm(IndexLayout.EncodeNumber(change.ArrivalNumber)));
        for (var index = 0; index < record.Fields.Count; index++)
        {
            AddValue(document, record.Fields[index]);
        }

        AddPairs(document);
        keysByDocument.Add(HitKeys.Encode(Hit.FromRecord(record, change.Number, language)));
    }

    /// <summary>Adds the documents so far to the index as one segment, and begins the next.</summary>
    public void WriteTo(IndexWriter writer)
    {
        var maxTokenCount = fieldsByName.Values.Max(field => field.Count);
        if (occurrencesBuffer.Length < maxTokenCount)
        {
            // The headroom lets the next segment, which is about as large, use the same buffer.
            var headroom = maxTokenCount / 8;
            occurrencesBuffer = GC.AllocateUninitializedArray<long>(maxTokenCount + headroom);
        }

        if (keysByDocument.Count > 0)
        {
            var invertedFields = new InvertedFields(terms, fieldsByName.Values, occurrencesBuffer, boundaryTerm);
            using var segment = new BuiltSegment(invertedFields, keysByDocument);
            writer.AddIndexes(segment);
        }

        BeginSegment();
    }

    private void BeginSegment()
    {
        terms.Clear();
        keysByDocument.Clear();
        recentHeadingTerms.Clear();
        foreach (var field in fieldsByName.Values)
        {
            field.Clear();
        }

        // The common words come first, so that their term numbers are their indexes in their list.
        foreach (var form in commonWords.Forms)
        {
            InternForm(form);
        }

        boundaryTerm = InternForm(IndexLayout.BoundaryTerm);
    }

    private void AddValue(int document, Field value)
    {
        var fields = GetOrAddFields(value.Element);

        BeginValue(fields.Words, document);
        var valueStart = fields.Words.CurrentTokens.Length;
        AddWords(value.Text, fields.Words);
        for (var copy = 0; copy < fields.Weight; copy++)
        {
            BeginValue(anyField, document);
            anyField.Add(fields.Words.CurrentTokens[valueStart..]);
        }

        presentField.AddTo(document, terms.Intern(fields.ElementName));
        if (fields.HeadingKind is { } kind)
        {
            var headingTerm = GetHeadingTerm(kind, value);
            if (headingTerm != NoHeading)
            {
                fields.Headings!.AddTo(document, headingTerm);
            }
        }

        if (value.Date is { } date)
        {
            fields.Days!.AddTo(document, InternTerm(IndexLayout.EncodeDays(date.Days)));
        }

        if (fields.HeadingKind == HeadingKind.Title)
        {
            AddClosedTitle(document, value.Text);
        }
        else if (value.Element == Element.Extent && RunningTime.ParseSeconds(value.Text) is { } seconds)
        {
            secondsField.AddTo(document, InternTerm(IndexLayout.EncodeNumber(seconds)));
        }
    }

    private void AddClosedTitle(int document, string title)
    {
        foreach (var (article, letters) in ClosedTitle.Of(title, language))
        {
            // A character may fold to many letters.
            var term = $"{letters}{IndexLayout.ArticleSeparator}{article}";
            if (term.Length <= MaxTermLength)
            {
                titlesField.AddTo(document, InternForm(term));
            }
        }
    }

    /// <summary>Puts a boundary after the words that a document already has in a field.</summary>
    private void BeginValue(FieldTokens field, int document)
    {
        field.BeginDocument(document);
        if (!field.CurrentTokens.IsEmpty)
        {
            field.Add(boundaryTerm);
        }
    }

    private void AddWords(string text, FieldTokens field)
    {
        var closedSpellings = ClosedSpellings.Find(text, language);
        var closedCount = closedSpellings.Count;
        var nextClosed = 0;
        var words = new WordScanner(text);
        for (var position = 0; words.MoveNext(); position++)
        {
            AddWord(words.Current, words.IsAscii, field);
            while (nextClosed < closedCount && closedSpellings[nextClosed].FirstWord == position)
            {
                var term = InternForm(IndexLayout.ClosedSpellingMark + closedSpellings[nextClosed].Form);
                field.Add(Token.AtSamePosition(term));
                nextClosed++;
            }
        }
    }

    private void AddWord(ReadOnlySpan<char> word, bool isAscii, FieldTokens field)
    {
        // A short ASCII word has only its lower case as a form, which needs no string.
        if (isAscii && word.Length <= WordRules.MaxFormLength)
        {
            Ascii.ToLower(word, formBuffer, out var length);
            field.Add(terms.Intern(formBuffer.AsSpan(0, length)));
            return;
        }

        // The forms of one word share its position.
        var forms = WordRules.GetForms(word);
        for (var index = 0; index < forms.Length; index++)
        {
            var term = InternForm(forms[index]);
            field.Add(index == 0 ? term : Token.AtSamePosition(term));
        }
    }

    /// <summary>Adds a term for every two common forms that stand at neighbouring positions of a document.</summary>
    private void AddPairs(int document)
    {
        anyField.BeginDocument(document);
        pairsField.BeginDocument(document);
        var tokens = anyField.CurrentTokens;
        var commonCount = commonWords.Forms.Count;

        // These are the indexes of the first forms of the previous word and of the current one.
        var previousWord = 0;
        var currentWord = 0;
        for (var index = 0; index < tokens.Length; index++)
        {
            if (!Token.SharesPosition(tokens[index]))
            {
                previousWord = currentWord;
                currentWord = index;
            }

            var second = Token.TermOf(tokens[index]);
            if (second >= commonCount)
            {
                continue;
            }

            for (var before = previousWord; before < currentWord; before++)
            {
                var first = Token.TermOf(tokens[before]);
                if (first < commonCount)
                {
                    pairsField.Add(terms.Intern([(byte)first, (byte)second]));
                }
            }
        }
    }

    /// <summary>Returns the number of a value's term as a heading, or <see cref="NoHeading"/>.</summary>
    private int GetHeadingTerm(HeadingKind kind, Field value)
    {
        // Subjects and names recur, and are worth remembering. Titles rarely do.
        if (kind == HeadingKind.Title)
        {
            return InternHeading(kind, value);
        }

        if (recentHeadingTerms.Count == MaxRecentHeadings)
        {
            recentHeadingTerms.Clear();
        }

        var cutValue = value with { Text = Heading.Truncate(value.Text) };
        if (!recentHeadingTerms.TryGetValue(cutValue, out var term))
        {
            term = InternHeading(kind, cutValue);
            recentHeadingTerms[cutValue] = term;
        }

        return term;
    }

    private int InternHeading(HeadingKind kind, Field value) =>
        HeadingTerms.CreateTerm(kind, value, language) is { } term ? InternTerm(term) : NoHeading;

    private int InternTerm(BytesRef term) => terms.Intern(term.Bytes.AsSpan(term.Offset, term.Length));

    private int InternForm(string form)
    {
        var length = Encoding.UTF8.GetBytes(form, formBuffer);
        return terms.Intern(formBuffer.AsSpan(0, length));
    }

    private ElementFields GetOrAddFields(Element element)
    {
        if (!fieldsByElement.TryGetValue(element, out var fields))
        {
            fields = CreateFields(element);
            fieldsByElement[element] = fields;
        }

        return fields;
    }

    private ElementFields CreateFields(Element element)
    {
        var weight = Bm25.WeightOf(element);
        var words = GetOrAddField(element.Name, IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
        var kind = HeadingKind.ForElement(element);
        var headings = kind is null ? null : GetOrAddField(IndexLayout.HeadingsField(kind));
        var days = element.IsDate ? GetOrAddField(IndexLayout.DaysField(element)) : null;
        return new ElementFields(Encoding.UTF8.GetBytes(element.Name), weight, words, kind, headings, days);
    }

    private FieldTokens GetOrAddField(string name, IndexOptions options = IndexOptions.DOCS_ONLY)
    {
        if (!fieldsByName.TryGetValue(name, out var field))
        {
            field = new FieldTokens(name, options);
            fieldsByName[name] = field;
        }

        return field;
    }

    /// <summary>The fields that an element's values go into.</summary>
    /// <param name="ElementName">The element's term in <see cref="IndexLayout.PresentField"/>.</param>
    /// <param name="Weight">How many times its words are put into <see cref="IndexLayout.AnyField"/>.</param>
    /// <param name="Headings">The field of its whole values, if it has a <paramref name="HeadingKind"/>.</param>
    /// <param name="Days">The field of its ranges of days, if it is a date.</param>
    private sealed record ElementFields(
        byte[] ElementName,
        int Weight,
        FieldTokens Words,
        HeadingKind? HeadingKind,
        FieldTokens? Headings,
        FieldTokens? Days
    );
}
