using Opac.Access.Export;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Records;

/// <summary>Writes the line by which a record is cited.</summary>
internal static class Citation
{
    private const int MaxValuesPerElement = 3;
    private const int MaxValueLength = 200;
    private const int MaxTitleLength = 300;

    /// <summary>Gives the creators, title, series, publisher, date and archive, as far as there are any.</summary>
    public static string Format(FoundRecord found, string lastingAddress, Localizer localizer)
    {
        var (archive, record) = found;
        var creators = JoinValues("; ", record, Element.Creator);
        var title = record.Title is { } text ? localizer["“{0}”", CleanText.Excerpt(text, MaxTitleLength)] : null;
        var series = JoinValues(", ", record, Element.Series);
        var publishers = JoinValues(", ", record, Element.FromName("publisher"));
        var publication = JoinNonEmpty(", ", [publishers, LocalDates.Format(record, localizer)]);
        var holding = $"{archive.Name.In(localizer.LanguageCode)}, {record.Identifier}";
        return JoinNonEmpty(". ", [creators, title, series, publication, holding, lastingAddress]);
    }

    private static string JoinValues(string separator, Record record, Element element)
    {
        var values = record.FieldsIn(element).Take(MaxValuesPerElement);
        return string.Join(separator, values.Select(value => CleanText.Excerpt(value.TextWithRole, MaxValueLength)));
    }

    private static string JoinNonEmpty(string separator, string?[] parts) =>
        string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));
}
