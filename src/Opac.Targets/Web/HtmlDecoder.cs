using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Opac.Aggregation.Text;
using Opac.Targets.Http;

namespace Opac.Targets.Web;

/// <summary>Turns the bytes of a web page into text.</summary>
internal static partial class HtmlDecoder
{
    private const char ByteOrderMark = '\uFEFF';
    private const int MaxBytesBeforeMetaTag = 8192;

    private static readonly Encoding[] EncodingsWithMark = [Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];

    /// <summary>
    /// Decodes a page by the first of these that names an encoding: the target file, a byte-order mark, the
    /// Content-Type header, and the page's content.
    /// </summary>
    public static string Decode(HttpAnswer answer, Encoding? declaredEncoding)
    {
        var bytes = answer.Body;
        var encoding = declaredEncoding ?? DetectByMark(bytes) ?? answer.Charset ?? DetectByContent(bytes);

        // Browsers read these two as Windows-1252, and pages count on it.
        if (encoding.WebName is "iso-8859-1" or "us-ascii")
        {
            encoding = Encodings.Windows1252;
        }

        return encoding.GetString(bytes).TrimStart(ByteOrderMark);
    }

    private static Encoding? DetectByMark(byte[] bytes) =>
        Array.Find(EncodingsWithMark, encoding => bytes.AsSpan().StartsWith(encoding.Preamble));

    private static Encoding DetectByContent(byte[] bytes)
    {
        // A meta tag outlives a page's conversion, so UTF-8 that is plainly there beats it.
        if (Utf8.IsValid(bytes) && !Ascii.IsValid(bytes))
        {
            return Encoding.UTF8;
        }

        var pageStart = Encoding.Latin1.GetString(bytes, 0, Math.Min(bytes.Length, MaxBytesBeforeMetaTag));
        var metaTag = MetaCharsetPattern().Match(pageStart);
        var encoding = metaTag.Success ? Encodings.Find(metaTag.Groups[1].Value) : null;

        // A page whose meta tag could be read byte by byte is not UTF-16, whatever the tag says.
        return encoding is null or UnicodeEncoding ? Encodings.Windows1252 : encoding;
    }

    [GeneratedRegex("""<meta[^>]{0,200}?charset\s*=\s*["']?([\w-]+)""", RegexOptions.IgnoreCase)]
    private static partial Regex MetaCharsetPattern();
}
