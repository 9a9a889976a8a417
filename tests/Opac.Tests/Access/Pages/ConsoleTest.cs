namespace Opac.Tests.Access.Pages;

/// <summary>A site for tests of the administrators' console, with the catalogue "radio".</summary>
internal abstract class ConsoleTest(StoreKind store) : OwnServerTest(store)
{
    [SetUp]
    public void Fill() => Site.AddCatalogue("radio", "identifier,title,Sent\nR1,Moon landing,21.07.1969\nR2,Harbour,");

    /// <summary>Adds the administrator "boss", who signs in and opens the address.</summary>
    protected async Task<Visitor> OpenAsAdministratorAsync(string address)
    {
        var boss = await NewUserAsync("boss", "admin");
        return await boss.GoAsync(address);
    }
}
