using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using Opac.Aggregation.Site.Settings;

namespace Opac.Access.Pages.Assets;

/// <summary>All the embedded style sheets, or all the scripts, served as one file.</summary>
internal sealed class Bundle(string text, string mediaType)
{
    private const string ResourcePrefix = "assets/";
    private const string CacheForAYear = "public, max-age=31536000, immutable";

    private static readonly ConcurrentDictionary<string, Bundle> StylesByColour = new();

    public static Bundle Script { get; } = new(JoinResources(".js"), "text/javascript");

    /// <summary>
    /// A hash of the content. What is fetched with it in the parameter <c>v</c> may be kept for ever.
    /// </summary>
    public string Version { get; } = Convert.ToHexStringLower(XxHash32.Hash(Encoding.UTF8.GetBytes(text)));

    /// <summary>Returns the style sheet in the site's colour.</summary>
    public static Bundle StyleFor(SiteSettings site) =>
        StylesByColour.GetOrAdd(site.Presentation.Colour ?? "", CreateStyle);

    public IResult Serve(HttpContext context)
    {
        var namesThisVersion = context.Request.Query["v"] == Version;
        context.Response.Headers.CacheControl = namesThisVersion ? CacheForAYear : "no-cache";
        return Results.Text(text, mediaType, Encoding.UTF8);
    }

    private static Bundle CreateStyle(string colour)
    {
        var theme = colour == "" ? "" : Theme.BuildCss(colour);
        return new Bundle(JoinResources(".css") + theme, "text/css");
    }

    private static string JoinResources(string extension)
    {
        var allNames = typeof(Bundle).Assembly.GetManifestResourceNames();
        var names = allNames
            .Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal))
            .Where(name => name.EndsWith(extension, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal);
        return string.Join('\n', names.Select(ReadResource));
    }

    private static string ReadResource(string name)
    {
        using var reader = new StreamReader(typeof(Bundle).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
