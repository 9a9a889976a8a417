namespace Opac.Aggregation.Text.Morphology;

/// <summary>Tries to cut one word form into known words around a given part. Not thread-safe.</summary>
internal sealed class CompoundAnalysis(string form, string language, CompoundRules rules, ILexicon lexicon)
{
    public const int MinWordLength = 3;

    // A part of this length hardly ever stands in another word by chance.
    private const int LongPartLength = 8;

    // Nearly any few letters are a name or an abbreviation somewhere, so a word up to this length needs more proof.
    private const int ShortWordLength = 4;

    private const int MaxWordsOnOneSide = 3;
    private const int RecordsThatProveShortWord = 5;

    // A compound is seldom commoner than its words. In a small lexicon, this asks for one record only.
    private readonly int minRecordsOfShortWord = Math.Clamp(
        lexicon.CountRecordsWith(form),
        1,
        RecordsThatProveShortWord
    );

    /// <summary>Tells whether the letters from one position up to another are a word of the compound.</summary>
    public bool HasPart(int start, int end)
    {
        var isLong = end - start >= LongPartLength;
        return !IsAffix(start, end)
            && (start == 0 || MayStartAt(start, end, isLong))
            && (end == form.Length || MayEndAt(start, end, isLong));
    }

    private bool IsAffix(int start, int end)
    {
        var part = form.AsSpan(start..end);
        if (end < form.Length && rules.IsPrefix(part))
        {
            return true;
        }

        return start > 0 && rules.IsSuffix(part) && !IsLinkedNoun(start, end);
    }

    // A suffix follows its root directly, so the link tells "Kriegsende" from "Vorsitzende". In "wachsende", the
    // verb "wachsen" shows that the s is no link.
    private bool IsLinkedNoun(int start, int end)
    {
        if (!rules.IsNounAfterLink(form.AsSpan(start..end)))
        {
            return false;
        }

        var before = form.AsSpan(..start);
        var endsInLink = before.EndsWith("s") || before.EndsWith("en");
        return endsInLink && before.Length > ShortWordLength && lexicon.CountRecordsWith($"{before}en") == 0;
    }

    private bool MayStartAt(int start, int end, bool isLong)
    {
        var before = form.AsSpan(..start);
        var followsWords = AreModifiers(before) || (isLong && MayBeUnknownModifier(before));
        return followsWords && !rules.CutsSimpleWord(form, start) && !IsEndOfLikelierWord(start, end);
    }

    private bool MayEndAt(int start, int end, bool isLong)
    {
        var precedesWords = HasLinkedHead(start, end) || (isLong && MayBeUnknownHead(form.AsSpan(end..)));
        return precedesWords && !rules.CutsSimpleWord(form, end) && !rules.CutsPrefix(form, end);
    }

    // "Silvesternacht" ends in "Nacht" rather than "acht", and "Straßenausbau" in "Ausbau" rather than "Bau".
    private bool IsEndOfLikelierWord(int start, int end)
    {
        var recordsOfPart = lexicon.CountRecordsWith(form.AsSpan(start..end));
        for (var cut = Math.Max(MinWordLength, start - ShortWordLength); cut < start; cut++)
        {
            var addedLetters = form.AsSpan(cut..start);
            var isPrefix = addedLetters.Length >= MinWordLength && rules.IsPrefix(addedLetters);
            var recordsToBeat = isPrefix ? 0 : Math.Max(recordsOfPart, 1);
            if (lexicon.CountRecordsWith(form.AsSpan(cut..end)) > recordsToBeat && AreModifiers(form.AsSpan(..cut)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Tells whether some letters are known words, each of which may have a link after it.</summary>
    private bool AreModifiers(ReadOnlySpan<char> letters, int maxWords = MaxWordsOnOneSide)
    {
        if (IsModifier(letters) || IsPrefixedModifier(letters))
        {
            return true;
        }

        for (var cut = ShortWordLength; maxWords > 1 && cut <= letters.Length - ShortWordLength; cut++)
        {
            var last = letters[cut..];
            if (!rules.IsSuffix(last) && IsModifier(last) && AreModifiers(letters[..cut], maxWords - 1))
            {
                return true;
            }
        }

        return false;
    }

    // A word such as "Nachkriegs" occurs only in compounds, so no lexicon has it.
    private bool IsPrefixedModifier(ReadOnlySpan<char> letters)
    {
        for (var cut = MinWordLength; cut < letters.Length - ShortWordLength; cut++)
        {
            if (rules.IsPrefix(letters[..cut]) && IsModifier(letters[cut..]))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsModifier(ReadOnlySpan<char> letters)
    {
        if (letters.Length < MinWordLength || rules.ArePrefixes(letters))
        {
            return false;
        }

        foreach (var link in rules.Links)
        {
            if (!letters.EndsWith(link))
            {
                continue;
            }

            var word = letters[..^link.Length];
            if (!rules.IsPrefix(word) && IsKnownWord(word))
            {
                return true;
            }
        }

        // A word may lose its last vowel, as "Schule" does in "Schulbus" and "flicka" in "flickskola".
        return letters.Length >= ShortWordLength && (IsKnownWord($"{letters}e") || IsKnownWord($"{letters}a"));
    }

    /// <summary>Tells whether a part is followed by an optional link and then by known words.</summary>
    private bool HasLinkedHead(int start, int end)
    {
        var after = form.AsSpan(end..);
        foreach (var link in rules.Links)
        {
            if (!after.StartsWith(link) || !TakesLink(form[start..end], link))
            {
                continue;
            }

            var headStart = end + link.Length;
            if (IsLinkedNoun(headStart, form.Length))
            {
                return true;
            }

            if (!rules.AreSuffixes(after) && IsHead(form.AsSpan(headStart..)))
            {
                return true;
            }
        }

        return false;
    }

    // This link is a plural ending. After other words it makes a new one: "Ost" is not in "Ostermarsch".
    private bool TakesLink(string word, string link) =>
        link != "er" || Inflections.Of(word, language).Any(other => other == $"{word}er" || other == $"{word}eren");

    private bool IsHead(ReadOnlySpan<char> letters)
    {
        if (IsLastWord(letters))
        {
            return true;
        }

        for (var cut = ShortWordLength; cut <= letters.Length - ShortWordLength; cut++)
        {
            var first = letters[..cut];
            if (!rules.IsSuffix(first) && IsLastWord(letters[cut..]) && AreModifiers(first, MaxWordsOnOneSide - 1))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsLastWord(ReadOnlySpan<char> letters) => !rules.IsSuffix(letters) && IsKnownWord(letters);

    // In "Autoausstellung", the prefix after a known word shows that the part is "Ausstellung" and not "Stellung".
    private bool MayBeUnknownModifier(ReadOnlySpan<char> letters)
    {
        if (letters.Length < MinWordLength || rules.ArePrefixes(letters))
        {
            return false;
        }

        for (var cut = MinWordLength; cut < letters.Length; cut++)
        {
            if (rules.ArePrefixes(letters[cut..]) && AreModifiers(letters[..cut]))
            {
                return false;
            }
        }

        return true;
    }

    // In "Gesellschaftsordnung", the suffix before a known word likewise belongs to the first part.
    private bool MayBeUnknownHead(ReadOnlySpan<char> letters)
    {
        if (letters.Length < MinWordLength || rules.AreSuffixes(letters))
        {
            return false;
        }

        foreach (var link in rules.Links)
        {
            if (letters.StartsWith(link) && rules.AreSuffixes(letters[link.Length..]))
            {
                return false;
            }
        }

        for (var cut = 1; cut <= letters.Length - MinWordLength; cut++)
        {
            if (rules.AreSuffixes(letters[..cut]) && IsHead(letters[cut..]))
            {
                return false;
            }
        }

        return true;
    }

    private bool IsKnownWord(ReadOnlySpan<char> letters)
    {
        if (letters.Length < MinWordLength)
        {
            return false;
        }

        var word = letters.ToString();
        if (StopWords.Contains(word, language))
        {
            return false;
        }

        var minRecords = word.Length <= ShortWordLength ? minRecordsOfShortWord : 1;
        if (lexicon.CountRecordsWith(word) >= minRecords)
        {
            return true;
        }

        return word.Length > MinWordLength
            && Inflections.Of(word, language).Any(other => IsKnownInflection(other, word, minRecords));
    }

    // A short word that is known only by a still shorter form is more likely a fragment.
    private bool IsKnownInflection(string inflection, string word, int minRecords) =>
        (inflection.Length > MinWordLength || word.Length > ShortWordLength)
        && lexicon.CountRecordsWith(inflection) >= minRecords
        && !rules.IsPrefix(inflection);
}
