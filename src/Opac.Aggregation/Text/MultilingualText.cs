namespace Opac.Aggregation.Text;

/// <summary>
/// A text that a configuration file gives in several languages, as with <c>&lt;name xml:lang&gt;</c>.
/// </summary>
/// <param name="fallback">Stands in when there is no version at all.</param>
internal sealed class MultilingualText(IReadOnlyList<TextVersion> versions, string fallback)
{
    /// <summary>Every version of the text, with its language tag if it has one.</summary>
    public IReadOnlyList<TextVersion> Versions => versions;

    /// <summary>Makes a text that is the same in every language.</summary>
    public static MultilingualText Of(string text) => new([], text);

    /// <summary>Returns the version in that language, or else the one without a language, or else the first.</summary>
    /// <param name="language">An ISO 639-2 code.</param>
    public string In(string language) => ChooseVersion(language).Text;

    /// <summary>
    /// Chooses a version as <see cref="In"/> does. Its language tag is returned only if that names another language
    /// than the wanted one, so that a page can mark the text as foreign.
    /// </summary>
    public TextVersion ChooseVersion(string language)
    {
        foreach (var version in versions)
        {
            if (version.Language is not null && Languages.FindCode(version.Language) == language)
            {
                return version with { Language = null };
            }
        }

        foreach (var version in versions)
        {
            if (version.Language is null)
            {
                return version;
            }
        }

        return versions.Count > 0 ? versions[0] : new TextVersion(Language: null, fallback);
    }
}
