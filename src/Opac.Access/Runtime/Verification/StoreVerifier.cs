using System.Data.Common;
using Microsoft.Data.Sqlite;
using Npgsql;
using Opac.Aggregation;
using Opac.Aggregation.Storage;

namespace Opac.Access.Runtime.Verification;

/// <summary>Runs the checks for one kind of database, up to the first that finds damage.</summary>
/// <param name="remedy">What mends such a database, as the end of a sentence.</param>
internal sealed class StoreVerifier(IReadOnlyList<IStoreCheck> checks, string remedy)
{
    private const string Restore = "restore a backup with --replace";

    /// <summary>The verifier for the site's database and the thesaurus.</summary>
    public static StoreVerifier ForSite { get; } = new([new IntegrityCheck()], Restore);

    public static StoreVerifier ForCatalogue { get; } =
        new([new IntegrityCheck(), new RecordCheck()], $"{Restore} or import the records again with --force");

    /// <summary>Opens a file of SQLite as it is: without creating or migrating it, and without a pool.</summary>
    public static SqliteConnection OpenFile(string path)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = path,
            Mode = SqliteOpenMode.ReadWrite,
            Pooling = false,
        };
        var connection = new SqliteConnection(settings.ToString());
        connection.Open();
        return connection;
    }

    /// <summary>Verifies a database that is in use, and returns a sentence for each check.</summary>
    /// <exception cref="OpacException">It is damaged, or cannot be read. The message names it.</exception>
    public List<string> Verify(StoreDatabase database, CancellationToken cancellation)
    {
        try
        {
            using var connection = database.OpenForLongWork();
            return RunChecks(connection, cancellation);
        }
        catch (Exception exception) when (exception is DbException or InvalidDataException)
        {
            throw ExplainFailure(database, exception);
        }
    }

    /// <summary>Verifies the copy of a database that a backup holds.</summary>
    /// <exception cref="InvalidDataException">A check has found damage.</exception>
    /// <exception cref="SqliteException">The file cannot be read far enough for that.</exception>
    public void VerifyFile(string path, CancellationToken cancellation)
    {
        using var connection = OpenFile(path);
        RunChecks(connection, cancellation);
    }

    /// <summary>Words the failure of a database for an administrator. If it is damage, it says what to do.</summary>
    public OpacException ExplainFailure(StoreDatabase database, Exception exception)
    {
        var cause = exception is PostgresException postgres ? $"{postgres.MessageText}." : exception.Message;
        if (!StoreFailure.IsDamage(exception))
        {
            return new OpacException($"{database.Name} cannot be read: {StoreFailure.Describe(exception)}", exception);
        }

        var firstStep = database is SqliteFile ? "Move it out of the data folder" : "Drop that schema";
        return new OpacException($"{database.Name} is damaged. {cause} {firstStep}, and then {remedy}.", exception);
    }

    private List<string> RunChecks(DbConnection connection, CancellationToken cancellation)
    {
        try
        {
            return [.. checks.Select(check => check.Run(connection, cancellation))];
        }
        catch (DbException) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellation);
        }
    }
}
