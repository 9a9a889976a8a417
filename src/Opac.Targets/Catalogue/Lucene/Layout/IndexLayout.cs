using System.Buffers.Binary;
using Lucene.Net.Util;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Searching.Ranking;
using Opac.Aggregation.Text.Morphology;

namespace Opac.Targets.Catalogue.Lucene.Layout;

/// <summary>
/// The index's fields and terms. Each element's words are in a field of the element's name. The names of all other
/// fields start with '#', which no element's can.
/// </summary>
internal static class IndexLayout
{
    /// <summary>
    /// Raise it with any change to the layout, the word rules or the sort keys. An index of another version is rebuilt.
    /// </summary>
    public const int Version = 5;

    /// <summary>Has the words of every element. Each value is repeated as often as its element's weight says.</summary>
    public const string AnyField = "#any";

    /// <summary>Has the pairs of <see cref="CommonWords"/> that stand in <see cref="AnyField"/>.</summary>
    public const string PairsField = "#pairs";

    /// <summary>Has each title's <see cref="ClosedTitle"/>, as its letters, a zero and its article.</summary>
    public const string TitlesField = "#titles";

    /// <summary>Has the seconds of each readable running time.</summary>
    public const string SecondsField = "#seconds";

    /// <summary>Has the names of the elements that have a value.</summary>
    public const string PresentField = "#present";

    /// <summary>Has the number of the change that added the record, by which later changes replace it.</summary>
    public const string ArrivedField = "#arrived";

    /// <summary>
    /// Has the <see cref="HitKeys"/>. They share one doc value, because Lucene.NET pays for reflection with each one
    /// that it adds.
    /// </summary>
    public const string KeysField = "#keys";

    /// <summary>Stands between two values of a field, so that no phrase or proximity reaches across.</summary>
    public const string BoundaryTerm = "|";

    /// <summary>A boundary moves the position on so far that words of two values never count as close.</summary>
    public const int BoundaryGap = WordPair.MaxDistance;

    /// <summary>
    /// Starts the term of a <see cref="ClosedSpelling"/>, which shares the position of its first word.
    /// </summary>
    public const string ClosedSpellingMark = BoundaryTerm;

    /// <summary>Stands between the letters and the article in a term of <see cref="TitlesField"/>.</summary>
    public const char ArticleSeparator = '\0';

    // With this bit flipped, signed numbers sort by their bytes.
    private const long SignBit = long.MinValue;

    public static bool IsElementField(string field) => field[0] != '#';

    /// <summary>
    /// Tells whether a term of a field of words is a word's form, and no boundary or closed spelling.
    /// </summary>
    public static bool IsWord(BytesRef term) => term.Bytes[term.Offset] != BoundaryTerm[0];

    /// <summary>Names the field that has the <see cref="HeadingTerms"/> of one kind.</summary>
    public static string HeadingsField(HeadingKind kind) => "#is " + kind.Name;

    /// <summary>Names the field that has the ranges of days of a date element.</summary>
    public static string DaysField(Element element) => "#days " + element.Name;

    /// <summary>Returns the term of a range of days. These terms sort by their first day.</summary>
    public static BytesRef EncodeDays(DayRange days)
    {
        var bytes = new byte[2 * sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, days.First ^ SignBit);
        BinaryPrimitives.WriteInt64BigEndian(bytes.AsSpan(sizeof(long)), days.Last);
        return new BytesRef(bytes);
    }

    public static DayRange DecodeDays(BytesRef term)
    {
        var bytes = term.Bytes.AsSpan(term.Offset);
        var first = BinaryPrimitives.ReadInt64BigEndian(bytes) ^ SignBit;
        var last = BinaryPrimitives.ReadInt64BigEndian(bytes[sizeof(long)..]);
        return new DayRange(first, last);
    }

    /// <summary>
    /// Returns the term of a number that is not negative, for <see cref="ArrivedField"/> and
    /// <see cref="SecondsField"/>.
    /// These terms sort as the numbers do.
    /// </summary>
    public static BytesRef EncodeNumber(long number)
    {
        var bytes = new byte[sizeof(long)];
        BinaryPrimitives.WriteInt64BigEndian(bytes, number);
        return new BytesRef(bytes);
    }
}
