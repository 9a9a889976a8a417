using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Opac.Aggregation.Storage;

namespace Opac.Access.Auth;

/// <summary>
/// Keeps the keys that protect cookies and forms in the store, so that every node has them and a backup holds them.
/// </summary>
internal sealed class CookieKeyRepository(SiteDatabase database) : IXmlRepository
{
    public IReadOnlyCollection<XElement> GetAllElements() =>
        database.List<string>("SELECT xml FROM cookie_keys").ConvertAll(XElement.Parse);

    public void StoreElement(XElement element, string friendlyName) =>
        database.Execute("INSERT INTO cookie_keys VALUES (@xml)", new { xml = element.ToString() });
}
