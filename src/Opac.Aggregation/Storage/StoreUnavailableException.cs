using System.Data.Common;

namespace Opac.Aggregation.Storage;

/// <summary>A call was not sent to the database server, because it would only have waited there.</summary>
internal sealed class StoreUnavailableException(string message) : DbException(message);
