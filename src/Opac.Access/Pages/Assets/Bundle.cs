using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using Opac.Aggregation.Site.Settings;

namespace Opac.Access.Pages.Assets;

/// <summary>The embedded files of one type, served as one. An address with its version may be kept for ever.</summary>
internal sealed class Bundle(string text, string mediaType)
{
    private static readonly ConcurrentDictionary<string, Bundle> Styles = new();

    public static Bundle Script { get; } = new(Joined(".js"), "text/javascript");

    public string Version { get; } = Convert.ToHexStringLower(XxHash32.Hash(Encoding.UTF8.GetBytes(text)));

    public static Bundle Style(SiteSettings site) => Styles.GetOrAdd(site.Presentation.Colour ?? "", colour => new(Joined(".css") + (colour == "" ? "" : Theme.Of(colour)), "text/css"));

    public IResult Serve(HttpContext context)
    {
        context.Response.Headers.CacheControl = context.Request.Query["v"] == Version ? "public, max-age=31536000, immutable" : "no-cache";
        return Results.Text(text, mediaType, Encoding.UTF8);
    }

    private static string Joined(string extension) => string.Join('\n', typeof(Bundle).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith("assets/", StringComparison.Ordinal) && name.EndsWith(extension, StringComparison.Ordinal)).Order(StringComparer.Ordinal).Select(name =>
        {
            using var file = new StreamReader(typeof(Bundle).Assembly.GetManifestResourceStream(name)!);
            return file.ReadToEnd();
        }));
}
