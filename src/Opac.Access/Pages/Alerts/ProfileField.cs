using Opac.Access.Pages.Searching;
using Opac.Aggregation.Records;

namespace Opac.Access.Pages.Alerts;

/// <summary>One input of a profile's form, which holds the query for one element.</summary>
/// <param name="Element">The element that is searched, or null for the input that searches all of them.</param>
/// <param name="Id">The input's id and name.</param>
/// <param name="Error">What is wrong with the query, or null if nothing is.</param>
internal sealed record ProfileField(Element? Element, string Id, string Query, InputException? Error)
{
    private static readonly string[] CommonElementNames =
    [
        "title",
        "creator",
        "subject",
        "description",
        "date",
        "type",
    ];

    /// <summary>Whether the input is in view from the start. The others are folded away.</summary>
    public bool IsProminent => Element is null || CommonElementNames.Contains(Element.Name) || Query != "";

    /// <summary>The id of the message that explains <see cref="Error"/>, or null if there is no error.</summary>
    public string? ErrorId => Error is null ? null : Id + "-fault";
}
