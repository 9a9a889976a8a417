namespace Opac.Access.Pages.Assets;

/// <summary>The style for a site's colour. Whichever it is, text keeps the contrast that WCAG asks for.</summary>
internal static class Theme
{
    // Relative luminances that give more than 4.5:1 against the pages' least favourable light and dark backgrounds.
    private const double DarkEnough = 0.12, LightEnough = 0.4;

    // Where black and white contrast alike.
    private const double Middle = 0.179;

    /// <param name="colour">As #rrggbb.</param>
    public static string Of(string colour)
    {
        var brand = Convert.FromHexString(colour.AsSpan(1));
        var (onLight, onDark) = (Mixed(brand, 0, mix => Luminance(mix) <= DarkEnough), Mixed(brand, 255, mix => Luminance(mix) >= LightEnough));
        return $":root {{ --brand: {colour}; --on-brand: {(Luminance(brand) > Middle ? "#000" : "#fff")}; --accent: light-dark(#{onLight}, #{onDark}); }}\n";
    }

    private static string Mixed(byte[] colour, int towards, Func<byte[], bool> suffices) =>
        Convert.ToHexString(Enumerable.Range(0, 101).Select(percent => Array.ConvertAll(colour, part => (byte)(part + ((towards - part) * percent / 100)))).First(suffices));

    private static double Luminance(byte[] colour) =>
        colour.Zip([0.2126, 0.7152, 0.0722], (part, weight) => weight * (part / 255.0 is var level && level <= 0.04045 ? level / 12.92 : Math.Pow((level + 0.055) / 1.055, 2.4))).Sum();
}
