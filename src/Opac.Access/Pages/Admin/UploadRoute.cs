using System.Text;
using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using Opac.Aggregation;
using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Import.Uploads;

namespace Opac.Access.Pages.Admin;

/// <summary>
/// Streams a posted file into the data folder. It is not a page, because reading a page's form would first copy the
/// file into the system's temporary folder.
/// </summary>
internal static class UploadRoute
{
    public const string Route = "/admin/uploads";

    private const int MaxSections = 10;
    private const int MaxFieldBytes = 4096;
    private const int MaxBoundaryLength = 199;
    private const int BufferSize = 64 * 1024;

    /// <summary>Receives a multipart form, in which the file has to come after the other fields.</summary>
    public static async Task ReceiveAsync(
        PageRequest request,
        UploadImports uploads,
        ConfigEditor editor,
        IAntiforgery antiforgery
    )
    {
        var http = request.Http;

        // Kestrel refuses a greater declared length at the first read.
        http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = UploadFiles.MaxBytes;
        try
        {
            var form = await ReadUpToFileAsync(http.Request);
            await ValidateTokenAsync(http, form, antiforgery);

            var existingArchive = GetChosenArchive(form, request);
            var id = existingArchive?.Id ?? ChooseNewId(form, request, editor);
            var upload = await uploads.ReceiveAsync(
                id,
                existingArchive,
                form.FileName,
                form.FileContent,
                request.Caller,
                request.Cancellation
            );

            http.Response.StatusCode = StatusCodes.Status303SeeOther;
            http.Response.Headers.Location = request.Url("/admin/imports/" + upload.Id);
        }
        catch (BadHttpRequestException exception) when (exception.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            throw UploadFiles.TooLarge;
        }
        catch (Exception exception) when (exception is AntiforgeryValidationException or InvalidDataException)
        {
            http.Response.StatusCode = StatusCodes.Status400BadRequest;
        }
        catch (IOException exception)
        {
            throw new RequestException(
                LocalizableText.Of("The file did not arrive whole, or could not be stored: {0}", exception.Message)
            );
        }
    }

    private static async Task<UploadForm> ReadUpToFileAsync(HttpRequest request)
    {
        var reader = new MultipartReader(GetBoundary(request), request.Body, BufferSize);
        var fields = new Dictionary<string, string>();
        for (var count = 0; count < MaxSections; count++)
        {
            var section = await reader.ReadNextSectionAsync(request.HttpContext.RequestAborted);
            if (section is null)
            {
                break;
            }

            if (section.AsFileSection() is { } file)
            {
                return new UploadForm(fields, file.FileName, section.Body);
            }

            var value = new byte[MaxFieldBytes];
            var length = await section.Body.ReadAtLeastAsync(value, value.Length, throwOnEndOfStream: false);
            var name = section.AsFormDataSection()?.Name ?? "";
            fields[name] = Encoding.UTF8.GetString(value, 0, length);
        }

        throw new RequestException(LocalizableText.Of("Choose a file."));
    }

    private static string GetBoundary(HttpRequest request)
    {
        var boundary = HeaderUtilities.RemoveQuotes(request.GetTypedHeaders().ContentType?.Boundary ?? "").Value;
        if (string.IsNullOrEmpty(boundary) || boundary.Length > MaxBoundaryLength)
        {
            throw new InvalidDataException();
        }

        return boundary;
    }

    // With a token in the header, even a wrong one, the framework's check does not read the body.
    private static Task ValidateTokenAsync(HttpContext http, UploadForm form, IAntiforgery antiforgery)
    {
        var token = form.Fields.GetValueOrDefault(PageRequest.FormTokenName, "none");
        http.Request.Headers["RequestVerificationToken"] = token;
        return antiforgery.ValidateRequestAsync(http);
    }

    /// <summary>Returns the archive that the file goes into, or null if it goes into a new catalogue.</summary>
    private static TargetDefinition? GetChosenArchive(UploadForm form, PageRequest request)
    {
        var id = form.Fields.GetValueOrDefault("target", "");
        return id == "" ? null : request.Search.GetArchive(id, request.Caller).Definition;
    }

    private static string ChooseNewId(UploadForm form, PageRequest request, ConfigEditor editor)
    {
        var typedId = form.Fields.GetValueOrDefault("id", "").Trim();
        var id = typedId == "" ? DeriveId(form.FileName) : typedId;
        var isInUse = request.Archives.Any(archive => archive.Id.Equals(id, StringComparison.OrdinalIgnoreCase));
        if (isInUse || editor.Read(ConfigEditor.NameOfTarget(id)) is not null)
        {
            throw new RequestException(
                LocalizableText.Of(
                    "The archive '{0}' exists already. Choose it from the list, or give the new one another id.",
                    id
                )
            );
        }

        return id;
    }

    private static string DeriveId(string fileName)
    {
        var stem = Path.GetFileNameWithoutExtension(UploadFiles.SanitiseFileName(fileName));
        var hyphenatedWords = WordRules.JoinPlainForms(stem, "-");
        var id = string.Concat(hyphenatedWords.Where(char.IsAscii)).Trim('-');
        return id == "" ? "catalogue" : id;
    }

    /// <summary>A form that has been read up to the start of its file.</summary>
    private sealed record UploadForm(Dictionary<string, string> Fields, string FileName, Stream FileContent);
}
