using Microsoft.AspNetCore.Mvc;
using Opac.Access.Cataloguing;
using Opac.Access.Pages.Cataloguing;
using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages.Admin;

/// <summary>Shows an undo or a decision on held deletions: first its progress, and then what came of it.</summary>
internal sealed class TaskReportModel(
    PageRequest request,
    HistoryTaskRunner runner,
    CataloguingLinks links,
    HistoryTaskStore tasks
) : HistoryPage(request, runner, links)
{
    public HistoryTask HistoryTask => field ??= ReadTask();

    protected override string TargetId => HistoryTask.Target;

    /// <summary>Undoes the same change set again, with the records that have changed since.</summary>
    public Task<IActionResult> OnPostForceAsync()
    {
        RequireConfirmation();
        return StartAsync(CreateTask(HistoryTaskKind.ForcedUndo) with { Undoes = HistoryTask.Undoes });
    }

    private HistoryTask ReadTask() =>
        tasks.Find(RouteId)
        ?? throw new NotFoundException(
            LocalizableText.Of("There is no such report. The catalogue's history shows what has been done.")
        );
}
