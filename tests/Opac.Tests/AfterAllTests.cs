namespace Opac.Tests;

[SetUpFixture]
internal sealed class AfterAllTests
{
    [OneTimeTearDown]
    public void StopDatabases() => Databases.StopAll();

    [OneTimeTearDown]
    public static Task StopBrowser() => Browser.StopAsync();
}
