using Microsoft.AspNetCore.WebUtilities;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Text;

namespace Opac.Access.Http;

/// <summary>
/// A record's address as one text. That text is the query string of the record's page, and the value of its checkbox.
/// </summary>
internal static class RecordPick
{
    public static LocalizableText NoneTicked { get; } =
        LocalizableText.Of("No record is ticked. Go back and tick those that you want.");

    public static string Format(RecordAddress address)
    {
        var text = $"target={address.Target}&id={Uri.EscapeDataString(address.Identifier)}";
        return string.IsNullOrEmpty(address.Title) ? text : $"{text}&title={Uri.EscapeDataString(address.Title)}";
    }

    /// <exception cref="RequestException">The text names no record.</exception>
    public static RecordAddress Parse(string? text)
    {
        var parameters = QueryHelpers.ParseQuery(text);
        var target = parameters.GetValueOrDefault("target").FirstOrDefault();
        var identifier = parameters.GetValueOrDefault("id").FirstOrDefault();
        if (target is null || identifier is null)
        {
            throw new RequestException(
                LocalizableText.Of("The address names no record. Expected the parameters target and id.")
            );
        }

        return new RecordAddress(target, identifier, parameters.GetValueOrDefault("title").FirstOrDefault());
    }
}
