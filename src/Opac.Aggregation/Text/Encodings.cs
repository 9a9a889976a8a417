using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>Character encodings, the legacy code pages included.</summary>
internal static class Encodings
{
    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>For libraries that look encodings up themselves.</summary>
    public static void Register() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Null for an unknown name.</summary>
    public static Encoding? Named(string name)
    {
        Register();
        try
        {
            return Encoding.GetEncoding(name.Trim().ToLowerInvariant() switch
            {
                "utf8" => "utf-8",
                "latin-1" => "latin1",
                ['c', 'p', '1', '2', '5', var digit] => $"windows-125{digit}",
                var other => other,
            });
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
