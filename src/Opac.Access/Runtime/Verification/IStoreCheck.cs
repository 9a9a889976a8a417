using System.Data.Common;

namespace Opac.Access.Runtime.Verification;

/// <summary>
/// One check of a database, in use or in a backup. It changes nothing, and others may write meanwhile.
/// </summary>
internal interface IStoreCheck
{
    /// <returns>A sentence that says what was found to be sound.</returns>
    /// <exception cref="InvalidDataException">The database is damaged. The message says how, in a sentence.</exception>
    string Run(DbConnection store, CancellationToken cancellation);
}
