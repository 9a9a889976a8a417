using System.Buffers;

namespace Opac.Aggregation.Records;

/// <summary>
/// Finds the surname in a creator or contributor. Records do not say who is a person, so this goes by the name's words
/// and punctuation, and by the customs of the archive's language.
/// </summary>
internal sealed class SurnameFinder(string language)
{
    // More than this, not counting titles, initials and particles, is a phrase and no name.
    private const int MaxNames = 4;

    private const int MinAcronymLength = 3;

    // Chinese, Japanese and Korean characters start here. Names in them have the surname first.
    private const char FirstEastAsianCharacter = '\u2E80';

    // What follows one of these is a remark or another name.
    private static readonly SearchValues<char> NameEnds = SearchValues.Create("([/;:");

    // Icelanders are filed by their first names, and the other languages write the surname first.
    private bool FilesAsWritten => language is "ice" or "hun" or "chi" or "jpn" or "kor" or "vie" or "tha";

    private bool HasTwoSurnames => language is "spa" or "cat" or "glg";

    /// <summary>Returns which of a name's words it is filed under, or null if it is filed as it is written.</summary>
    public Range? Find(string name)
    {
        if (name.Any(character => character >= FirstEastAsianCharacter))
        {
            return null;
        }

        var parts = NamePart.Split(name).TakeWhile(part => part.Start == 0 || !EndsName(part)).ToList();
        if (parts is [{ Words: ["the"] }, { IsTitle: true }, _, _, ..])
        {
            // This is a person, as in "The Rt Hon Jane Doe".
            parts.RemoveAt(0);
        }

        while (parts is [_, .., { IsSuffix: true }])
        {
            parts.RemoveAt(parts.Count - 1);
        }

        if (parts.Count < 2 || parts.Skip(1).Any(FollowsDash))
        {
            return null;
        }

        var comma = parts.FindIndex(1, part => part.Gap.Contains(','));
        return comma < 0 ? FindInFirstName(parts) : FindBeforeComma(parts[..comma]);
    }

    private static bool EndsName(NamePart part) => part.Gap.AsSpan().ContainsAny(NameEnds);

    private static bool FollowsDash(NamePart part) => part.Gap is " - " or " – " or " — ";

    private static bool IsConjunction(NamePart part) => part.Words is ["and" or "und" or "et" or "en" or "och" or "og"];

    private static bool IsFullName(NamePart part) => !part.IsInitial && !part.IsParticle;

    private static bool IsInCapitals(NamePart part) =>
        part.Text.Length >= MinAcronymLength && part.Text.All(char.IsUpper);

    /// <summary>Reads a name that has its surname first already, as "van Gogh, Vincent" has.</summary>
    private Range? FindBeforeComma(List<NamePart> surname) =>
        IsBody(surname) && !surname[0].IsParticle ? null : SkipParticles(surname);

    /// <summary>Files "Jane Doe and John Roe" under Doe, and leaves a group such as "Doe and Roe" as it is.</summary>
    private Range? FindInFirstName(List<NamePart> parts)
    {
        var second = parts.FindIndex(1, part => part.Gap.Contains('&') || IsConjunction(part));
        if (second < 0)
        {
            return FindInOneName(parts);
        }

        var others = parts[second..].FindAll(part => !IsConjunction(part));
        if (others.Count < 2 || IsBody(others))
        {
            return null;
        }

        // In "Jane and John Doe", the two share a surname.
        return FindInOneName(second == 1 ? others : parts[..second]);
    }

    private Range? FindInOneName(List<NamePart> parts)
    {
        var titleCount = parts.SkipLast(1).TakeWhile(part => part.IsTitle).Count();
        var names = parts[titleCount..];
        var seat = names.FindIndex(part => part.Words is ["of"]);
        if (seat >= 0)
        {
            if (titleCount == 0)
            {
                return null;
            }

            // "Lord Doe of Kent" is under Doe, and "Duke of Kent" under Kent.
            names = seat > 0 ? names[..seat] : names[1..];
        }

        // A last initial shows that the surname came first, as in "Doe J".
        if (names is [] or [.., { IsInitial: true }] || IsBody(names))
        {
            return null;
        }

        return FilesAsWritten ? names[0].Start..names[^1].End : SkipParticles(names[FindSurnameStart(names)..]);
    }

    private int FindSurnameStart(List<NamePart> names)
    {
        var start = IncludeParticles(names, names.Count - 1);
        if (!HasTwoSurnames)
        {
            return start;
        }

        var isJoined = start > 0 && names[start - 1].Text is "y" or "i";
        var previous = isJoined ? start - 2 : start - 1;
        if (previous < 1 || names[previous].IsInitial || NameWords.IsSpanishSecondForename(names[previous].Words[0]))
        {
            return start;
        }

        return IncludeParticles(names, previous);
    }

    // The first part is a forename even if it looks like a particle, as in "Van Morrison".
    private static int IncludeParticles(List<NamePart> names, int surname)
    {
        var start = surname;
        while (start > 1 && names[start - 1].IsParticle)
        {
            start--;
        }

        return start;
    }

    private Range SkipParticles(List<NamePart> surname)
    {
        var words = surname.SelectMany(part => part.Words).SkipLast(1);
        var skipped = words.TakeWhile(word => NameWords.IsSkippedParticle(word, language)).Count();
        return (surname[0].Start + skipped)..surname[^1].End;
    }

    private bool IsBody(List<NamePart> names)
    {
        var first = names[0];
        var startsWithArticle = !first.IsInitial && TitleKey.IsArticle(first.Text, language);

        // This is "BBC Wales", or a surname that is marked by its capitals, as in "DUPONT Jean".
        var startsWithCapitals = IsInCapitals(first) && names.Exists(part => part.Text.Any(char.IsLower));
        return startsWithArticle
            || startsWithCapitals
            || names.Count(IsFullName) > MaxNames
            || names.Exists(part => part.IsNumber || Array.Exists(part.Words, NameWords.MarksBody));
    }
}
