namespace Opac.Tests.Support;

internal enum StoreKind
{
    Sqlite,
    PostgreSql,
}
