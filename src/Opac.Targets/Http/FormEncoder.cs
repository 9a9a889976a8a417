using System.Text;
using System.Web;

namespace Opac.Targets.Http;

/// <summary>Percent-encodes text and forms in the character encoding that a server expects.</summary>
internal static class FormEncoder
{
    /// <summary>Escapes text so that it is safe in a path, a query string and a form alike.</summary>
    public static string Escape(string text, Encoding encoding)
    {
        if (encoding is UTF8Encoding)
        {
            return Uri.EscapeDataString(text);
        }

        // A plus sign stands for a space in a form, but not in a path.
        return HttpUtility.UrlEncode(text, encoding).Replace("+", "%20");
    }

    /// <summary>Writes fields as a query string or as the body of a form.</summary>
    public static string Encode(IEnumerable<KeyValuePair<string, string>> fields, Encoding encoding)
    {
        var pairs = fields.Select(field => $"{Escape(field.Key, encoding)}={Escape(field.Value, encoding)}");
        return string.Join('&', pairs);
    }
}
