using System.Collections;
using NUnit.Framework.Internal;

namespace Opac.Tests.Support;

/// <summary>Runs a fixture once on each kind of store.</summary>
internal sealed class Stores : IEnumerable<TestFixtureData>
{
    public IEnumerator<TestFixtureData> GetEnumerator()
    {
        yield return new TestFixtureData(StoreKind.Sqlite);

        var postgreSql = new TestFixtureData(StoreKind.PostgreSql);
        postgreSql.Properties.Add(PropertyNames.Category, ExternalAttribute.Category);
        yield return postgreSql;
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
