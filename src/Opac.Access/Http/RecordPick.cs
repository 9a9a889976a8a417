using Microsoft.AspNetCore.WebUtilities;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Text;

namespace Opac.Access.Http;

/// <summary>A record's address as one text: the parameters of its page, which are also the value of its checkbox.</summary>
internal static class RecordPick
{
    public static LocalizableText NoneTicked { get; } = LocalizableText.Of("No record is ticked. Go back and tick those that you want.");

    public static string Of(RecordAddress address) =>
        $"target={address.Target}&id={Uri.EscapeDataString(address.Identifier)}{(string.IsNullOrEmpty(address.Title) ? "" : "&title=" + Uri.EscapeDataString(address.Title))}";

    /// <exception cref="RequestException">The text names no record.</exception>
    public static RecordAddress Parse(string? text) =>
        QueryHelpers.ParseQuery(text) is var parts && parts.GetValueOrDefault("target") is [{ } target, ..] && parts.GetValueOrDefault("id") is [{ } identifier, ..]
            ? new RecordAddress(target, identifier, parts.GetValueOrDefault("title").FirstOrDefault())
            : throw new RequestException(LocalizableText.Of("The address names no record. Expected the parameters target and id."));
}
