using Microsoft.AspNetCore.Mvc;
using Opac.Access.Cataloguing;
using Opac.Access.Http;
using Opac.Access.Pages.Cataloguing;
using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Pages.Admin;

/// <summary>
/// Lists the catalogues, or the change sets of the one in <c>?target=</c>, or the changes of its set in <c>?set=</c>.
/// </summary>
internal sealed class ChangeSetsModel(
    PageRequest request,
    HistoryTaskRunner runner,
    CataloguingLinks links,
    HistoryTaskStore tasks
) : HistoryPage(request, runner, links)
{
    private const int SetsPerPage = 50;
    private const int ChangesPerPage = 25;

    public bool NamesCatalogue => TargetId != "";

    public bool NamesSet => PageRequest["set"] != "";

    /// <summary>The catalogue's latest task if it is running or has failed, and otherwise null.</summary>
    public HistoryTask? UnfinishedTask =>
        tasks.FindLatest(Archive.Definition.Id) is { Result: null } task ? task : null;

    public IEnumerable<ChangeSet> Sets => SetsAndOneMore.Take(SetsPerPage);

    /// <summary>The URL of the page with the earlier sets, or null if there are none.</summary>
    public string? EarlierSetsUrl
    {
        get
        {
            if (SetsAndOneMore.Count <= SetsPerPage)
            {
                return null;
            }

            return HttpParameters.AddToUrl(Links.ToHistory(Archive.Definition.Id), "before", $"{Sets.Last().Number}");
        }
    }

    public ChangeSet Set => field ??= ReadSet();

    public IReadOnlyList<RecordVersion> Changes =>
        field ??= History.ListChanges(Set, after: ParseNumberOrZero(PageRequest["after"]), ChangesPerPage);

    /// <summary>The URL of the page with the set's next changes, or null if there are none.</summary>
    public string? NextChangesUrl
    {
        get
        {
            // A page of huge records is a short one, so its length does not tell whether it is the last.
            if (Changes is not [.., var last] || History.ListChanges(Set, last.Number, count: 1).Count == 0)
            {
                return null;
            }

            var setUrl = Links.ToChangeSet(Archive.Definition.Id, Set.Number);
            return HttpParameters.AddToUrl(setUrl, "after", $"{last.Number}");
        }
    }

    // The set beyond the page's end shows that there is a next page.
    private List<ChangeSet> SetsAndOneMore => field ??= ReadSets(SetsPerPage + 1);

    public Task<IActionResult> OnPostUndoAsync()
    {
        RequireConfirmation();
        return StartAsync(CreateTask(HistoryTaskKind.Undo) with { Undoes = Set.Number });
    }

    private List<ChangeSet> ReadSets(int count)
    {
        var before = ParseNumberOrZero(PageRequest["before"]);
        return History.ListChangeSets(count, before > 0 ? before : long.MaxValue);
    }

    private ChangeSet ReadSet()
    {
        var number = PageRequest["set"];
        if (History.FindChangeSet(ParseNumberOrZero(number)) is not { } set)
        {
            throw new NotFoundException(
                LocalizableText.Of("'{0}' has no change set {1}.", Archive.Definition.Id, CleanText.Excerpt(number))
            );
        }

        return set;
    }
}
