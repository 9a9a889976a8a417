using Opac.Aggregation;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Carries what a <see cref="ConflictFault"/> tells, from an operation to where faults are written.</summary>
internal sealed class ConflictException(string message, CatalogueRecord present) : RequestException(message)
{
    public CatalogueRecord Present => present;
}
