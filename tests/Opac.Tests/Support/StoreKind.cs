namespace Opac.Tests.Support;

/// <summary>The database in which a workspace stores its data.</summary>
internal enum StoreKind
{
    Sqlite,
    PostgreSql,
}
