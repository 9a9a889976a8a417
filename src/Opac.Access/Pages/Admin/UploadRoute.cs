using System.Text;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using Opac.Aggregation;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Text;
using Opac.Import.Uploads;

namespace Opac.Access.Pages.Admin;

/// <summary>Streams a posted file into the data folder. A page's own form reading would first copy it into the system's temporary folder.</summary>
internal static class UploadRoute
{
    public const string Route = "/admin/uploads";

    private const int MostFields = 10, LongestField = 4096;

    /// <summary>The file has to come after the other fields.</summary>
    public static async Task ReceiveAsync(PageRequest visit, UploadImports uploads, ConfigEditor editor, IAntiforgery antiforgery)
    {
        var (http, fields) = (visit.Http, new Dictionary<string, string>());
        // Kestrel refuses a greater declared length at the first read.
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = UploadFiles.MaxBytes;
        try
        {
            var (name, content) = await FileOfAsync(http.Request, fields);
            // With the token in its header, the check does not read the body.
            http.Request.Headers["RequestVerificationToken"] = fields.GetValueOrDefault(PageRequest.FormTokenName, "none");
            await antiforgery.ValidateRequestAsync(http);

            var existing = fields.GetValueOrDefault("target") is { Length: > 0 } chosen ? visit.Search.GetArchive(chosen, visit.Caller).Definition : null;
            var id = existing?.Id ?? NewId(fields.GetValueOrDefault("id", "").Trim(), name, visit, editor);
            var upload = await uploads.ReceiveAsync(id, existing, name, content, visit.Caller, visit.Cancellation);
            (http.Response.StatusCode, http.Response.Headers.Location) = (StatusCodes.Status303SeeOther, visit.Url("/admin/imports/" + upload.Id));
        }
        catch (BadHttpRequestException fault) when (fault.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw UploadFiles.TooLarge;
        }
        catch (Exception fault) when (fault is AntiforgeryValidationException or InvalidDataException)
        {
            http.Response.StatusCode = StatusCodes.Status400BadRequest;
        }
        catch (IOException fault)
        {
            throw new RequestException(LocalizableText.Of("The file did not arrive whole, or could not be stored: {0}", fault.Message));
        }
    }

    private static async Task<(string Name, Stream Content)> FileOfAsync(HttpRequest request, Dictionary<string, string> fields)
    {
        var boundary = HeaderUtilities.RemoveQuotes(request.GetTypedHeaders().ContentType?.Boundary ?? "").Value;
        var reader = new MultipartReader(boundary is { Length: > 0 and < 200 } ? boundary : throw new InvalidDataException(), request.Body, 1 << 16);
        for (var count = 0; count < MostFields && await reader.ReadNextSectionAsync(request.HttpContext.RequestAborted) is { } section; count++)
        {
            if (section.AsFileSection() is { } file)
            {
                return (file.FileName, section.Body);
            }

            var value = new byte[LongestField];
            var length = await section.Body.ReadAtLeastAsync(value, value.Length, throwOnEndOfStream: false);
            fields[section.AsFormDataSection()?.Name ?? ""] = Encoding.UTF8.GetString(value, 0, length);
        }

        throw new RequestException(LocalizableText.Of("Choose a file."));
    }

    private static string NewId(string typed, string fileName, PageRequest visit, ConfigEditor editor)
    {
        var derived = string.Concat(WordRules.JoinPlainForms(Path.GetFileNameWithoutExtension(UploadFiles.SanitiseFileName(fileName)), "-").Where(char.IsAscii)).Trim('-');
        var id = typed != "" ? typed : derived != "" ? derived : "catalogue";
        return visit.Archives.Any(archive => archive.Id.Equals(id, StringComparison.OrdinalIgnoreCase)) || editor.Read(ConfigEditor.NameOfTarget(id)) is not null
            ? throw new RequestException(LocalizableText.Of("The archive '{0}' exists already. Choose it from the list, or give the new one another id.", id))
            : id;
    }
}
