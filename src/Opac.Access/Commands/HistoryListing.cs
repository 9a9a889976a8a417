using NodaTime.Text;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Commands;

/// <summary>Writes a catalogue's history for the terminal.</summary>
/// <param name="limit">The most change sets, records or versions to list.</param>
internal sealed class HistoryListing(LocalCatalogue catalogue, int limit, TextWriter output)
{
    private const int PageLength = 200;

    private readonly CatalogueHistory history = new(catalogue);
    private readonly string catalogueId = catalogue.Definition.Id;

    /// <summary>Writes a line for each change set, the latest first.</summary>
    public void WriteChangeSets()
    {
        var sets = history.ListChangeSets(limit);
        if (sets.Count == 0)
        {
            output.WriteLine($"The history of '{catalogueId}' is empty.");
            return;
        }

        foreach (var set in sets)
        {
            output.WriteLine(Describe(set));
        }

        if (sets[^1].Number > 1)
        {
            output.WriteLine("There are earlier change sets. A higher --limit lists them.");
        }
    }

    /// <summary>Writes what one change set did to each of its records.</summary>
    public void WriteChanges(long number)
    {
        var set = history.FindChangeSet(number)
            ?? throw new OpacException($"'{catalogueId}' has no change set {number}.");
        output.WriteLine(Describe(set));

        var writtenCount = 0;
        var page = history.ListChanges(set, after: 0, PageLength);
        while (page.Count > 0)
        {
            foreach (var version in page)
            {
                if (writtenCount++ == limit)
                {
                    output.WriteLine("It changed more records. A higher --limit lists them.");
                    return;
                }

                output.WriteLine($"{CleanText.ToSingleLine(version.Identifier)}: {Describe(version.Kind)}");
                WriteDifferences(version);
            }

            page = history.ListChanges(set, after: page[^1].Number, PageLength);
        }
    }

    /// <summary>Writes a record's versions, the latest first, each with what it changed.</summary>
    public void WriteVersions(string identifier)
    {
        var versions = history.ListVersions(identifier, limit);
        if (versions.Count == 0)
        {
            throw new OpacException($"'{catalogueId}' has never had a record '{CleanText.Excerpt(identifier)}'.");
        }

        foreach (var version in versions)
        {
            var origin = version.ChangeSet is { } set ? DescribeOrigin(set) : "Before the history began";
            output.WriteLine($"{origin}: {Describe(version.Kind)}");
            WriteDifferences(version);
        }
    }

    private static string Describe(ChangeSet set)
    {
        var counts = set.Counts;
        var undone = set.UndoneBy is { } undo ? $" (undone by {undo})" : "";
        var expired = set.IsExpired ? " (too old to undo)" : "";
        return FormattableString.Invariant(
            $"{DescribeOrigin(set)}: {counts.Added:N0} added, {counts.Changed:N0} changed, {counts.Deleted:N0} deleted{undone}{expired}"
        );
    }

    private static string DescribeOrigin(ChangeSet set)
    {
        var origin = set.Origin;
        var time = InstantPattern.General.Format(set.MadeAt);
        var action = origin.Kind switch
        {
            ChangeKind.Import => $"import of {origin.Source}",
            ChangeKind.Harvest => $"harvest of {origin.Source}",
            ChangeKind.Edit => $"edit of {origin.Source}",
            _ => $"undo of {origin.Undoes}",
        };
        var author = origin.Author is null ? "unattended" : $"by {origin.Author}";
        return $"{set.Number}  {time}  {action}, {author}";
    }

    private static string Describe(VersionKind kind) => kind.ToString().ToLowerInvariant();

    private void WriteDifferences(RecordVersion version)
    {
        if (version.Before is null)
        {
            output.WriteLine("    (The version before it is not kept, so these are all its values.)");
        }

        foreach (var change in version.Differences)
        {
            // If only the order has changed, all values are shown.
            var isReordered = change.Before.ToHashSet().SetEquals(change.After);
            WriteValues('-', isReordered ? change.Before : change.Before.Except(change.After));
            WriteValues('+', isReordered ? change.After : change.After.Except(change.Before));
        }

        foreach (var conflict in version.After.FindConflicts())
        {
            var sourceValues = string.Join("; ", conflict.Source.Select(value => value.TextWithRole));
            output.WriteLine(
                $"    ! {conflict.Element}: the edit stands, though the source has '{CleanText.ToSingleLine(sourceValues)}'"
            );
        }
    }

    private void WriteValues(char sign, IEnumerable<Field> values)
    {
        foreach (var value in values)
        {
            output.WriteLine($"    {sign} {value.Element}: {CleanText.ToSingleLine(value.TextWithRole)}");
        }
    }
}
