namespace Opac.Access.Pages.Assets;

/// <summary>
/// Derives the pages' colours from the site's own. Whichever that is, text keeps the contrast that WCAG asks for.
/// </summary>
internal static class Theme
{
    // These relative luminances give more than 4.5:1 against the pages' least favourable light and dark backgrounds.
    private const double MaxLuminanceOnLight = 0.12;
    private const double MinLuminanceOnDark = 0.4;

    // Black and white contrast equally well with a background of this luminance.
    private const double MiddleLuminance = 0.179;

    private const byte Black = 0;
    private const byte White = 255;

    /// <summary>Builds the rule that sets the colour variables of the style sheet.</summary>
    /// <param name="colour">The site's colour, as <c>#rrggbb</c>.</param>
    public static string BuildCss(string colour)
    {
        var brand = Convert.FromHexString(colour.AsSpan(1));
        var textOnBrand = LuminanceOf(brand) > MiddleLuminance ? "#000" : "#fff";
        var accentOnLight = MixUntil(brand, Black, mix => LuminanceOf(mix) <= MaxLuminanceOnLight);
        var accentOnDark = MixUntil(brand, White, mix => LuminanceOf(mix) >= MinLuminanceOnDark);
        var accent = $"light-dark(#{accentOnLight}, #{accentOnDark})";
        return $":root {{ --brand: {colour}; --on-brand: {textOnBrand}; --accent: {accent}; }}\n";
    }

    /// <summary>Mixes as little black or white into a colour as is enough, and returns it as <c>RRGGBB</c>.</summary>
    private static string MixUntil(byte[] colour, byte towards, Func<byte[], bool> isEnough)
    {
        var mixes = Enumerable.Range(0, 101).Select(percent => Mix(colour, towards, percent));
        return Convert.ToHexString(mixes.First(isEnough));
    }

    private static byte[] Mix(byte[] colour, byte towards, int percent) =>
        Array.ConvertAll(colour, channel => (byte)(channel + ((towards - channel) * percent / 100)));

    /// <summary>Computes the relative luminance of a colour, by the formula of WCAG.</summary>
    private static double LuminanceOf(byte[] colour)
    {
        var red = ToLinear(colour[0]);
        var green = ToLinear(colour[1]);
        var blue = ToLinear(colour[2]);
        return (0.2126 * red) + (0.7152 * green) + (0.0722 * blue);
    }

    /// <summary>Undoes the gamma curve of sRGB, which gives a share of light from 0 to 1.</summary>
    private static double ToLinear(byte channel)
    {
        var level = channel / 255.0;
        return level <= 0.04045 ? level / 12.92 : Math.Pow((level + 0.055) / 1.055, 2.4);
    }
}
