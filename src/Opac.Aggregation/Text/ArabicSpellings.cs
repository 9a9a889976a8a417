namespace Opac.Aggregation.Text;

/// <summary>The letters of the Arabic script that keyboards and writers put for one another.</summary>
internal static class ArabicSpellings
{
    /// <summary>The stroke that stretches a word and means nothing.</summary>
    public const char Tatweel = '\u0640';

    private const char Alef = '\u0627';
    private const char TehMarbuta = '\u0629';
    private const char Kaf = '\u0643';
    private const char Heh = '\u0647';
    private const char AlefMaqsura = '\u0649';
    private const char Yeh = '\u064A';
    private const char AlefWasla = '\u0671';
    private const char AlefWithWavyHamzaAbove = '\u0672';
    private const char AlefWithWavyHamzaBelow = '\u0673';
    private const char PersianKaf = '\u06A9';
    private const char UrduHeh = '\u06C1';
    private const char UrduTehMarbuta = '\u06C3';
    private const char PersianYeh = '\u06CC';

    // This is what remains of the Persian heh with a hamza, once Unicode has decomposed it.
    private const char FinalHeh = '\u06D5';

    /// <summary>
    /// Returns the letter that stands for this one in a form. The other carriers of a hamza need no entry, because
    /// Unicode decomposes them.
    /// </summary>
    public static char Unify(char letter) =>
        letter switch
        {
            AlefWasla or AlefWithWavyHamzaAbove or AlefWithWavyHamzaBelow => Alef,
            PersianKaf => Kaf,
            PersianYeh or AlefMaqsura => Yeh,
            TehMarbuta or UrduHeh or UrduTehMarbuta or FinalHeh => Heh,
            _ => letter,
        };

    /// <summary>
    /// Lists the usual other ways to write a form, for an archive that tells them apart: with Persian letters, and with
    /// the other final letter. A form in another script has none.
    /// </summary>
    public static IEnumerable<string> ListVariants(string form)
    {
        var persian = form.Replace(Kaf, PersianKaf).Replace(Yeh, PersianYeh);
        if (persian != form)
        {
            yield return persian;
        }

        if (form.EndsWith(Heh))
        {
            yield return form[..^1] + TehMarbuta;
        }

        if (form.EndsWith(Yeh))
        {
            yield return form[..^1] + AlefMaqsura;
        }
    }
}
