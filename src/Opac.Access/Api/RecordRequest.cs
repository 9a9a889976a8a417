using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Api;

/// <summary>A JSON request to change one record, whose address, headers and body have been read and agree.</summary>
internal sealed record RecordRequest(
    ProgramEditor Editor,
    string? Identifier,
    ExpectedVersion Version,
    RecordDraftJson Draft
)
{
    // Of an element that is named twice, the first values would be dropped in silence.
    private static readonly JsonSerializerOptions Options = new(JsonBody.StrictOptions)
    {
        AllowDuplicateProperties = false,
    };

    public static async Task<RecordRequest> ReadAsync(RecordAddress address)
    {
        var editor = address.GetEditor();
        var draft = await JsonBody.ReadAsync<RecordDraftJson>(address.Request, "record", Options);
        return Combine(editor, address, draft);
    }

    /// <summary>Reads a request that needs no body.</summary>
    /// <remarks>It then needs If-Match, which another site's form cannot send any more than JSON.</remarks>
    public static async Task<RecordRequest> ReadWithOptionalBodyAsync(RecordAddress address)
    {
        var detection = address.Request.HttpContext.Features.GetRequiredFeature<IHttpRequestBodyDetectionFeature>();
        return detection.CanHaveBody
            ? await ReadAsync(address)
            : Combine(address.GetEditor(), address, new RecordDraftJson());
    }

    /// <inheritdoc cref="ProgramEditor.GetUnchanged"/>
    public EditableRecord GetUnchanged() => Editor.GetUnchanged(Identifier, Version);

    /// <param name="present">The record that the draft is for, or null for a new one.</param>
    public RecordDraftReader OpenDraft(EditableRecord? present) => new(Draft, Editor.StartValues(present));

    private static RecordRequest Combine(ProgramEditor editor, RecordAddress address, RecordDraftJson draft)
    {
        var identifier = address.FindIdentifier();
        RejectDisagreement("target", address.Target, draft.Target, StringComparer.OrdinalIgnoreCase);
        RejectDisagreement("identifier", identifier, draft.Identifier, StringComparer.Ordinal);

        var inHeader = ExpectedVersion.FromHeader(address.Request);
        var version = inHeader.IsMissing ? ExpectedVersion.Of(draft.Version) : inHeader;
        return new RecordRequest(editor, identifier ?? draft.Identifier, version, draft);
    }

    // One record's values must not end up in another by a slip in the address.
    private static void RejectDisagreement(string name, string? inAddress, string? inBody, StringComparer comparer)
    {
        if (inAddress is null || inBody is null || comparer.Equals(CleanText.Of(inAddress), CleanText.Of(inBody)))
        {
            return;
        }

        throw new RequestException(
            $"The {name} is '{CleanText.Excerpt(inAddress)}' in the address, "
                + $"but '{CleanText.Excerpt(inBody)}' in the body."
        );
    }
}
