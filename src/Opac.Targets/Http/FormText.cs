using System.Text;
using System.Web;

namespace Opac.Targets.Http;

internal static class FormText
{
    /// <summary>Percent-encoded, and so safe in a path, a query string and a form.</summary>
    public static string Escape(string text, Encoding encoding) => encoding is UTF8Encoding ? Uri.EscapeDataString(text) : HttpUtility.UrlEncode(text, encoding).Replace("+", "%20");

    public static string Of(IEnumerable<KeyValuePair<string, string>> fields, Encoding encoding) =>
        string.Join('&', fields.Select(field => $"{Escape(field.Key, encoding)}={Escape(field.Value, encoding)}"));
}
