using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Cataloguing;

/// <summary>Decides who may edit which catalogue. The pages, JSON and SOAP all get their editors from it.</summary>
internal sealed class CataloguingService(SearchService search)
{
    /// <summary>Whether the caller may edit the archive's records, and see their history.</summary>
    public bool MayEdit(Caller caller, Archive archive) =>
        archive.Target is LocalCatalogue { Settings.Upstream: null } catalogue
        && caller.User is not null
        && caller.IsInAny(catalogue.Settings.EditorGroups)
        && search.MaySearch(caller, archive.Definition);

    /// <exception cref="OpacException">
    /// The caller may not see the archive, or may not edit it, or it is not one that can be edited.
    /// </exception>
    public RecordEditor GetEditor(string archiveId, Caller caller)
    {
        var archive = search.GetArchive(archiveId, caller);
        var id = archive.Definition.Id;
        if (archive.Target is not LocalCatalogue { Settings.Upstream: null } catalogue)
        {
            throw new RequestException(
                LocalizableText.Of("The records of '{0}' are kept elsewhere, so they cannot be edited here.", id)
            );
        }

        if (!MayEdit(caller, archive))
        {
            throw new ForbiddenException();
        }

        return new RecordEditor(catalogue, search.Settings.Elements, caller.User!.Name);
    }
}
