using System.Data.Common;

namespace Opac.Aggregation.Storage;

/// <summary>
/// A database that once existed is gone. It counts as a failure of the store, so only administrators see its message.
/// </summary>
internal sealed class LostDatabaseException(string message) : DbException(message);
