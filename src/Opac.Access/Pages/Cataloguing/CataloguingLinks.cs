using Opac.Access.Cataloguing;
using Opac.Access.Http;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Searching.Targets;

namespace Opac.Access.Pages.Cataloguing;

/// <summary>Makes the links to the pages for editing and history, and tells whom they are for.</summary>
internal sealed class CataloguingLinks(PageRequest request, CataloguingService cataloguing)
{
    /// <summary>The catalogues that the caller may edit on the pages.</summary>
    public IEnumerable<Archive> EditableArchives => request.HasSession ? request.Search.Archives.Where(MayEdit) : [];

    public bool MayEdit(Archive archive) => request.HasSession && cataloguing.MayEdit(request.Caller, archive);

    public bool MayEdit(TargetDefinition archive) => MayEdit(request.Search.GetArchive(archive.Id, request.Caller));

    public string ToRecord(string target, string identifier) => request.Url(new RecordAddress(target, identifier));

    public string ToNewRecord(string target) => request.Url("/cataloguing/add", ("target", target));

    public string ToForm(string target, string identifier) =>
        request.Url("/cataloguing/edit", ("target", target), ("id", identifier));

    /// <summary>Links to a form for one element alone, whose first value is the one at that index.</summary>
    public string ToForm(string target, string identifier, Element element, int from)
    {
        var url = HttpParameters.AddToUrl(ToForm(target, identifier), "element", element.Name);
        return HttpParameters.AddToUrl(url, "from", $"{from}");
    }

    public string ToVersions(string target, string identifier) =>
        request.Url("/cataloguing/versions", ("target", target), ("id", identifier));

    /// <summary>Gives the address to which the button that undoes an edit posts.</summary>
    public string ToUndo(string target, string identifier, long changeSet) =>
        HttpParameters.AddToUrl(ToVersions(target, identifier), "set", $"{changeSet}");

    /// <param name="identifier">The only record to show, or null for all.</param>
    public string ToConflicts(string target, string? identifier = null) =>
        request.Url("/cataloguing/conflicts", ("target", target), ("id", identifier));

    public string ToWithdrawn(string target) => request.Url("/cataloguing/withdrawn", ("target", target));

    public string ToSubjects(string target) => request.Url(SubjectRoute.Path, ("target", target));

    public string ToHistory(string target) => request.Url("/admin/history", ("target", target));

    public string ToChangeSet(string target, long number) =>
        HttpParameters.AddToUrl(ToHistory(target), "set", $"{number}");

    public string ToHeldDeletions(string target) => request.Url("/admin/history/held", ("target", target));

    public string ToTask(HistoryTask task) => request.Url("/admin/history/tasks/" + task.Id);
}
