using NodaTime;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Oai;

/// <summary>A record's latest change, as the repository lists it.</summary>
/// <param name="Set">The id of the catalogue that has the record.</param>
internal readonly record struct OaiItem(string Set, Change Change, Instant Datestamp);
