using Lucene.Net.Index;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>
/// Reads a window of a snapshot's alphabetical lists. It counts in groups, each of which has the headings of one sort
/// key, so that a window never ends between them.
/// </summary>
internal sealed class HeadingLister(IndexReader reader, string language, CancellationToken cancellation)
{
    private const int ReachGrowth = 4;

    public List<Heading> List(ListWindow window) => [.. Read(window)];

    private static ReadOnlySpan<byte> SortKeyOf(List<Heading> group) => group[0].SortKey;

    private IEnumerable<Heading> Read(ListWindow window)
    {
        if (window.Beginning is { } typed)
        {
            return new HeadingCompleter(reader, window.Kind, language, typed, cancellation).List(window.Count);
        }

        if (window.Values is { } values)
        {
            var counted = HeadingReader.CountValues(reader, window.Kind, values, language);
            return counted.WithYieldPoints(cancellation);
        }

        var groups = window.IsBackwards
            ? ReadBackwards(window)
            : ReadGroups(window.Kind, window.Key).Take(window.Count);
        return groups.SelectMany(group => group);
    }

    private List<List<Heading>> ReadBackwards(ListWindow window)
    {
        // Terms outlast their deleted records, so the way back may be longer than it seemed.
        var reach = window.Count;
        while (true)
        {
            var start = HeadingReader.FindKeyBefore(reader, window.Kind, window.Key, reach, cancellation);
            var groups = ReadGroups(window.Kind, start).TakeWhile(IsBeforeEnd).TakeLast(window.Count).ToList();
            if (start.Length == 0 || groups.Count == window.Count)
            {
                return groups;
            }

            reach *= ReachGrowth;
        }

        bool IsBeforeEnd(List<Heading> group) => SortKeyOf(group).SequenceCompareTo(window.Key) < 0;
    }

    private IEnumerable<List<Heading>> ReadGroups(HeadingKind kind, byte[] start)
    {
        foreach (var group in HeadingReader.ReadGroups(reader, kind, start, language))
        {
            CurrentWork.YieldPoint(cancellation);
            yield return group.ConvertAll(postings => postings.Heading);
        }
    }
}
