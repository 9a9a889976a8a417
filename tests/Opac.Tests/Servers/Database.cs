using System.Data.Common;
using System.Security;
using Dapper;

namespace Opac.Tests.Servers;

/// <summary>An empty database of a test's own.</summary>
internal sealed record Database(string Provider, string ConnectionString, Func<string, DbConnection> Connect)
{
    /// <summary>For a target file.</summary>
    public string Element => $"<connection provider='{Provider}' string='{SecurityElement.Escape(ConnectionString)}'/>";

    /// <summary>The type of a column of Unicode text.</summary>
    public string Text => Provider == "sqlserver" ? "nvarchar(2000)" : "text";

    public Database Run(string statement, IEnumerable<object> rows = null)
    {
        using var connection = Connect(ConnectionString);
        connection.Open();
        using var transaction = rows is null ? null : connection.BeginTransaction();
        connection.Execute(statement, rows, transaction);
        transaction?.Commit();
        return this;
    }
}
