using System.Collections;

namespace Opac.Tests.Support;

/// <summary>Runs a fixture once on each kind of store.</summary>
internal sealed class Stores : IEnumerable<TestFixtureData>
{
    public IEnumerator<TestFixtureData> GetEnumerator()
    {
        yield return new TestFixtureData(StoreKind.Sqlite);

        var postgreSql = new TestFixtureData(StoreKind.PostgreSql);
        postgreSql.Properties.Add(NUnit.Framework.Internal.PropertyNames.Category, ExternalAttribute.Category);
        yield return postgreSql;
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
