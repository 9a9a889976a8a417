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
        var before = form.AsSpan(..start);
        var part = form.AsSpan(start..end);
        var after = form.AsSpan(end..);
        if (IsAffix(before, part, after) || CutsSimpleWord(start) || CutsSimpleWord(end))
        {
            return false;
        }

        var isLong = part.Length >= LongPartLength;
        var fitsBefore = before.IsEmpty || AreModifiers(before) || (isLong && MayBeUnknownModifier(before));
        return fitsBefore && (after.IsEmpty || IsLinkedHead(after) || (isLong && MayBeUnknownHead(after)));
    }

    private bool CutsSimpleWord(int position) => rules.CutsSimpleWord(form, position);

    private bool IsAffix(ReadOnlySpan<char> before, ReadOnlySpan<char> part, ReadOnlySpan<char> after)
    {
        if (!after.IsEmpty && part.Length < LongPartLength && rules.IsPrefix(part))
        {
            return true;
        }

        return !before.IsEmpty && rules.IsSuffix(part) && !EndsInLink(before, part);
    }

    // A suffix follows its root directly, so the link tells "Kriegsende" from "Vorsitzende".
    private bool EndsInLink(ReadOnlySpan<char> before, ReadOnlySpan<char> part)
    {
        if (!part.StartsWith("end"))
        {
            return false;
        }

        var isLinkedByS = before is [.. var root, 's'] && root.Length > MinWordLength && AreModifiers(root);
        return isLinkedByS || before.EndsWith("en");
    }

    /// <summary>Tells whether some letters are known words, each of which may have a link after it.</summary>
    private bool AreModifiers(ReadOnlySpan<char> letters, int maxWords = MaxWordsOnOneSide)
    {
        if (rules.ArePrefixes(letters))
        {
            return false;
        }

        if (IsModifier(letters))
        {
            return true;
        }

        for (var cut = ShortWordLength; maxWords > 1 && cut <= letters.Length - ShortWordLength; cut++)
        {
            if (IsModifier(letters[cut..]) && AreModifiers(letters[..cut], maxWords - 1))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsModifier(ReadOnlySpan<char> letters)
    {
        if (letters.Length < MinWordLength || rules.IsPrefix(letters) || rules.IsSuffix(letters))
        {
            return false;
        }

        foreach (var link in rules.Links)
        {
            if (letters.EndsWith(link) && IsKnownWord(letters[..^link.Length]))
            {
                return true;
            }
        }

        // A word may lose its last vowel, as "Schule" does in "Schulbus" and "flicka" in "flickskola".
        return letters.Length >= ShortWordLength && (IsKnownWord($"{letters}e") || IsKnownWord($"{letters}a"));
    }

    /// <summary>Tells whether some letters are an optional link and then known words.</summary>
    private bool IsLinkedHead(ReadOnlySpan<char> letters)
    {
        if (rules.AreSuffixes(letters))
        {
            return false;
        }

        foreach (var link in rules.Links)
        {
            if (letters.StartsWith(link) && IsHead(letters[link.Length..]))
            {
                return true;
            }
        }

        return false;
    }

    private bool IsHead(ReadOnlySpan<char> letters)
    {
        if (IsKnownWord(letters))
        {
            return true;
        }

        for (var cut = ShortWordLength; cut <= letters.Length - ShortWordLength; cut++)
        {
            if (IsKnownWord(letters[cut..]) && AreModifiers(letters[..cut], MaxWordsOnOneSide - 1))
            {
                return true;
            }
        }

        return false;
    }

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
        if (!IsContentWord(word))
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
        && IsContentWord(inflection);

    private bool IsContentWord(string word) =>
        !rules.IsPrefix(word) && !rules.IsSuffix(word) && !StopWords.Contains(word, language);
}
