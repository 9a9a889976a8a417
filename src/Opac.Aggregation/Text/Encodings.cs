using System.Text;

namespace Opac.Aggregation.Text;

/// <summary>Finds character encodings, including the legacy code pages that .NET does not offer by default.</summary>
internal static class Encodings
{
    public static Encoding Windows1252 { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>Makes the legacy code pages available to libraries that look encodings up themselves.</summary>
    public static void Register() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Returns the encoding of that name, or null if the name is unknown.</summary>
    public static Encoding? Find(string name)
    {
        Register();
        try
        {
            return Encoding.GetEncoding(ResolveAlias(name.Trim().ToLowerInvariant()));
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    // People write these names, but .NET does not know them.
    private static string ResolveAlias(string name) =>
        name switch
        {
            "utf8" => "utf-8",
            "latin-1" => "latin1",
            ['c', 'p', '1', '2', '5', var digit] => $"windows-125{digit}",
            _ => name,
        };
}
