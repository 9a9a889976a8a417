using Opac.Aggregation.Searching.Targets;

namespace Opac.Import.Harvest;

/// <summary>Tracks how far a repository's list has been read, and notices a list that would never end.</summary>
/// <param name="list">The list to go on with, or null to begin a new one.</param>
internal sealed class OaiListCursor(UnfinishedList? list)
{
    private const int MaxRestarts = 3;
    private const int MaxPagesWithoutNews = 1000;

    private readonly HashSet<string> seenTokens = [];
    private int restarts;
    private int pagesWithoutNews;

    // After a restart, the pages that were read before come again, and rightly bring nothing new.
    private int pagesBeforeRestart;

    /// <summary>The token for the next page, or null if the next page is the first.</summary>
    public string? ResumptionToken => list?.Token;

    /// <summary>How many records the list has brought, including those of earlier harvests that broke it off.</summary>
    public long ReceivedCount { get; set; } = list?.Received ?? 0;

    /// <summary>From where a later harvest can go on, or null if it has to begin the list again.</summary>
    public UnfinishedList? Checkpoint => list is null ? null : list with { Received = ReceivedCount };

    /// <summary>Notes the time and the mark of the list's first page. Later pages do not change them.</summary>
    /// <returns>The list, with the time and the mark of its first page.</returns>
    public UnfinishedList EnsureBegun(DateTimeOffset began, string? mark)
    {
        list ??= new UnfinishedList(Token: null, began, mark);
        return list;
    }

    /// <summary>Moves on to the next page of a list that has begun.</summary>
    /// <param name="hadNews">Whether the last page brought a record that this harvest had not seen.</param>
    /// <exception cref="TargetException">The list would never end.</exception>
    public void Advance(string nextToken, bool hadNews)
    {
        pagesWithoutNews = hadNews ? 0 : pagesWithoutNews + 1;

        // Some servers keep their position themselves and send one token throughout, so a repeat alone proves nothing.
        var isRepeated = !seenTokens.Add(nextToken);
        if ((isRepeated && !hadNews) || pagesWithoutNews > MaxPagesWithoutNews + pagesBeforeRestart)
        {
            list = null;
            throw new TargetException(
                "Its resumption token repeats, or brings nothing new, so its list would never end."
            );
        }

        list = list! with { Token = nextToken };
    }

    /// <summary>Goes back to the first page of a list that has begun, unless that has happened too often.</summary>
    public bool TryRestart()
    {
        if (restarts >= MaxRestarts)
        {
            return false;
        }

        restarts++;
        list = list! with { Token = null };
        ReceivedCount = 0;
        pagesWithoutNews = 0;
        pagesBeforeRestart = Math.Max(pagesBeforeRestart, seenTokens.Count);
        seenTokens.Clear();
        return true;
    }
}
