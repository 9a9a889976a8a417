using Opac.Import.Files.Text;

namespace Opac.Import.Files.Tagged;

/// <summary>Learns how the records of a tagged file end, to tell whether its last one is cut off.</summary>
internal sealed class TaggedEnding(TaggedLayout layout)
{
    // Among fewer records, it may well be chance that the last has the fewest tags.
    private const int MinRecordsToCompareLength = 20;

    private int recordCount;
    private int minValueCount = int.MaxValue;
    private bool haveAllEndTags = true;
    private bool haveAllSeparators = true;
    private string? firstTag;

    /// <summary>Notes a record that another one follows.</summary>
    public void Learn(TaggedRecord record)
    {
        recordCount++;
        minValueCount = Math.Min(minValueCount, record.ValueCount);
        haveAllEndTags &= record.HasEndTag;
        haveAllSeparators &= record.IsSeparated;
        firstTag = record.FirstTag;
    }

    /// <param name="lines">The reader, which has reached the end of the file.</param>
    /// <returns>Null if the record ends as a whole one does.</returns>
    public CutSign? Examine(TaggedRecord last, LineReader lines)
    {
        if (last.HasEndTag)
        {
            return null;
        }

        // Whatever else follows the last end tag is a footer.
        var isRecord = last.HasAnyTag(layout.MappedTags) || BeginsFirstTag(last.FirstTag);
        if (isRecord && recordCount > 0 && haveAllEndTags)
        {
            return CutSign.Certain("the record lacks the ER that ends the others.");
        }

        if (!isRecord || last.IsSeparated)
        {
            return null;
        }

        if (lines.IsLineUnended)
        {
            return ExamineUnended(last);
        }

        if (IsShortest(last))
        {
            return new CutSign(CutCertainty.Possible, "the record has fewer tags than any other");
        }

        // Many files have their empty lines or rules only between the records.
        var lacksSeparator = recordCount > 0 && haveAllSeparators;
        return lacksSeparator ? new CutSign(CutCertainty.Possible, "the record lacks the end of the others") : null;
    }

    private CutSign ExamineUnended(TaggedRecord last)
    {
        if (last.LastLine.Value == "" && BeginsFirstTag(last.LastLine.Tag))
        {
            return new CutSign(CutCertainty.Likely, "the file ends in the first tag of a record.");
        }

        if (IsShortest(last))
        {
            return new CutSign(CutCertainty.Likely, "the record has no line end, and fewer tags than any other.");
        }

        return new CutSign(CutCertainty.Possible, "the record has no line end");
    }

    private bool IsShortest(TaggedRecord last) =>
        recordCount >= MinRecordsToCompareLength && last.ValueCount < minValueCount;

    private bool BeginsFirstTag(string? tag) =>
        !string.IsNullOrEmpty(tag) && firstTag?.StartsWith(tag, StringComparison.OrdinalIgnoreCase) == true;
}
