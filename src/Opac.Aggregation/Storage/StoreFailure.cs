using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;
using SQLitePCL;

namespace Opac.Aggregation.Storage;

/// <summary>Recognises and explains the exceptions with which the database or the disk fails.</summary>
internal static class StoreFailure
{
    public const string NoAnswerMessage = "The database server does not answer in time.";

    /// <summary>Whether an exception shows damage, as opposed to a database that is busy or away.</summary>
    public static bool IsDamage(Exception exception) =>
        exception
            is InvalidDataException
                or SqliteException { SqliteErrorCode: raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB }
                or PostgresException { SqlState: PostgresErrorCodes.DataCorrupted or PostgresErrorCodes.IndexCorrupted }
                or PostgresException { SqlState: PostgresErrorCodes.UndefinedTable };

    /// <summary>Returns whether an exception comes from the database or the disk.</summary>
    public static bool IsStoreFailure(Exception exception) =>
        exception is DbException or IOException or UnauthorizedAccessException;

    /// <summary>Returns whether an exception is the database's own, or wraps one that is.</summary>
    public static bool IsFromDatabase(Exception exception) =>
        exception is DbException || exception.InnerException is DbException;

    /// <summary>Returns whether a call to PostgreSQL has run into one of its time-outs.</summary>
    public static bool IsTimeout(Exception exception) =>
        exception is TimeoutException or NpgsqlException { InnerException: TimeoutException };

    /// <summary>
    /// Returns the exception if it points to a bug in Opac and so is worth a stack trace in the log, and otherwise
    /// null.
    /// </summary>
    public static Exception? IfUnexpected(Exception exception) =>
        exception is OpacException || IsStoreFailure(exception) ? null : exception;

    /// <summary>
    /// Explains a failure in words that an administrator can act on, where the driver's message does not.
    /// </summary>
    public static string Describe(Exception exception) =>
        exception switch
        {
            SqliteException { SqliteExtendedErrorCode: SQLitePCL.raw.SQLITE_IOERR_SHMSIZE } =>
                $"{exception.Message} A file could not grow, so the disk may be full.",
            PostgresException { SqlState: PostgresErrorCodes.DiskFull } postgres =>
                $"The database server's disk is full ({postgres.MessageText}).",
            PostgresException postgres when IsConnectionRefused(postgres) =>
                $"The database server refuses the connection ({postgres.MessageText}). Check {StoreLocation.ConnectionStringVariable}.",
            NpgsqlException when IsTimeout(exception) => $"{NoAnswerMessage} ({exception.Message})",
            NpgsqlException { InnerException: IOException } =>
                "The connection to the database was lost. A change under way took effect whole or not at all.",
            NpgsqlException { InnerException: { } cause } => $"{exception.Message} ({cause.Message})",
            _ => exception.Message,
        };

    private static bool IsConnectionRefused(PostgresException exception) =>
        exception.SqlState
            is PostgresErrorCodes.InvalidPassword
                or PostgresErrorCodes.InvalidAuthorizationSpecification
                or PostgresErrorCodes.InvalidCatalogName;
}
