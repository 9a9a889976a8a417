using System.Text;
using Lucene.Net.Util;
using Opac.Aggregation.Records;
using Query = Opac.Aggregation.Queries.Query;

namespace Opac.Targets.Catalogue.Lucene.Layout;

/// <summary>
/// Encodes and decodes the terms that stand for whole values. A term is the value's sort key, its text and its
/// element's name, with a zero byte between them. So a field's terms are in the order of the alphabetical list.
/// </summary>
internal static class HeadingTerms
{
    private const char Separator = '\0';
    private const byte SeparatorByte = (byte)Separator;

    /// <summary>Returns a value's term, or null if the value has no words.</summary>
    public static BytesRef? CreateTerm(HeadingKind kind, Field value, string language)
    {
        if (kind.CreateSortKey(value.Text, language) is not { } sortKey)
        {
            return null;
        }

        var rest = Encoding.UTF8.GetBytes($"{Separator}{Heading.Truncate(value.Text)}{Separator}{value.Element.Name}");
        return new BytesRef([.. sortKey, .. rest]);
    }

    public static ReadOnlySpan<byte> SortKeyOf(BytesRef term)
    {
        var end = Array.IndexOf(term.Bytes, SeparatorByte, term.Offset);
        return term.Bytes.AsSpan(term.Offset, end - term.Offset);
    }

    public static string TextOf(BytesRef term) => term.Utf8ToString().Split(Separator)[1];

    /// <summary>Returns a term's text in UTF-8.</summary>
    public static ReadOnlySpan<byte> TextBytesOf(BytesRef term)
    {
        var bytes = term.Bytes.AsSpan(term.Offset, term.Length);
        return bytes[(bytes.IndexOf(SeparatorByte) + 1)..bytes.LastIndexOf(SeparatorByte)];
    }

    /// <summary>Lists how the terms of a whole value may start. It may stand under several sort keys.</summary>
    public static IEnumerable<BytesRef> ListTermPrefixes(HeadingKind kind, string text, string language) =>
        kind.ListPossibleSortKeys(text, language)
            .Select(sortKey => new BytesRef([.. sortKey, SeparatorByte]))
            .Distinct();

    /// <summary>Whether a query for a whole value accepts a term.</summary>
    public static bool Matches(BytesRef term, Query.Whole whole, string language)
    {
        if (term.Utf8ToString().Split(Separator) is not [_, var text, var elementName])
        {
            return false;
        }

        return whole.Element.Covers(Element.FromName(elementName)) && whole.Accepts(text, language);
    }
}
