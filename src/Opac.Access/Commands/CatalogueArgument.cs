using System.CommandLine;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Callers;
using Opac.Targets.Catalogue;

namespace Opac.Access.Commands;

/// <summary>The argument that names the catalogue whose history a command works on.</summary>
internal sealed class CatalogueArgument : Argument<string>
{
    public CatalogueArgument()
        : base("TARGET")
    {
        Description = "The catalogue's id";
    }

    /// <exception cref="OpacException">There is no such archive, or it is no catalogue.</exception>
    public LocalCatalogue GetCatalogue(Invocation invocation, Installation installation)
    {
        var archive = installation.Search.GetArchive(invocation.Arguments.GetRequiredValue(this), Caller.Administrator);
        return archive.Target as LocalCatalogue
            ?? throw new OpacException(
                $"The archive '{archive.Definition.Id}' is no catalogue, so Opac keeps no history of it."
            );
    }
}
