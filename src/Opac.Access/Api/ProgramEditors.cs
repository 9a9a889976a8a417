using Opac.Access.Cataloguing;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;

namespace Opac.Access.Api;

/// <summary>
/// Gives the caller of one request a <see cref="ProgramEditor"/> for each catalogue that they may edit.
/// </summary>
internal sealed class ProgramEditors(CataloguingService cataloguing, SearchService search, Caller caller, ILogger log)
{
    /// <inheritdoc cref="CataloguingService.GetEditor"/>
    public ProgramEditor Get(string? target)
    {
        if (string.IsNullOrEmpty(target))
        {
            throw new RequestException("Expected a target, which is the id of a catalogue.");
        }

        return new ProgramEditor(cataloguing.GetEditor(target, caller), search.Settings.Elements, log);
    }

    /// <returns>Null if the caller may search the archive, but not edit it.</returns>
    public ProgramEditor? Find(string target) =>
        cataloguing.MayEdit(caller, search.GetArchive(target, caller)) ? Get(target) : null;
}
