using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Opac.Aggregation.Storage;

internal static class StoreFailure
{
    /// <summary>Whether it comes from the database or the disk.</summary>
    public static bool Is(Exception fault) => fault is DbException or IOException or UnauthorizedAccessException;

    /// <summary>The fault, if it is Opac's own and so worth a stack trace in the log.</summary>
    public static Exception? Unforeseen(Exception fault) => fault is OpacException || Is(fault) ? null : fault;

    /// <summary>In words that an administrator can act on, where the driver's are not.</summary>
    public static string CauseOf(Exception fault) => fault switch
    {
        SqliteException { SqliteExtendedErrorCode: SQLitePCL.raw.SQLITE_IOERR_SHMSIZE } => $"{fault.Message} A file could not grow, so the disk may be full.",
        PostgresException { SqlState: PostgresErrorCodes.DiskFull } full => $"The database server's disk is full ({full.MessageText}).",
        PostgresException { SqlState: PostgresErrorCodes.InvalidPassword or PostgresErrorCodes.InvalidAuthorizationSpecification or PostgresErrorCodes.InvalidCatalogName } refusal =>
            $"The database server refuses the connection ({refusal.MessageText}). Check {StoreLocation.Variable}.",
        NpgsqlException { InnerException: IOException } => "The connection to the database was lost. A change under way took effect whole or not at all.",
        NpgsqlException { InnerException: { } cause } => $"{fault.Message} ({cause.Message})",
        _ => fault.Message,
    };
}
