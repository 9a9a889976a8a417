using System.Data.Common;
using System.Security;
using Dapper;

namespace Opac.Tests.Servers;

/// <summary>A database that belongs to one test, and is empty at first.</summary>
/// <param name="Provider">The provider's name, as a target file spells it.</param>
/// <param name="Connect">Creates a connection, not yet open, from a connection string.</param>
internal sealed record Database(string Provider, string ConnectionString, Func<string, DbConnection> Connect)
{
    /// <summary>The element by which a target file connects to this database.</summary>
    public string ConnectionElement =>
        $"<connection provider='{Provider}' string='{SecurityElement.Escape(ConnectionString)}'/>";

    /// <summary>The SQL type of a column of Unicode text.</summary>
    public string TextType => Provider == "sqlserver" ? "nvarchar(2000)" : "text";

    /// <summary>Executes a statement once, or else once for each of the rows, all in one transaction.</summary>
    public Database Execute(string statement, IEnumerable<object> rows = null)
    {
        using var connection = Connect(ConnectionString);
        connection.Open();

        // CREATE DATABASE, for one, is refused inside a transaction.
        using var transaction = rows is null ? null : connection.BeginTransaction();
        connection.Execute(statement, rows, transaction);
        transaction?.Commit();
        return this;
    }
}
