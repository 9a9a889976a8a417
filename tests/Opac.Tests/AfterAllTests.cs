// Fixtures run side by side, and in the invariant culture whatever the machine's own is.
[assembly: Parallelizable(ParallelScope.Fixtures)]
[assembly: SetCulture("")]

namespace Opac.Tests;

/// <summary>Stops the outside programs that all tests share, once the last test has ended.</summary>
[SetUpFixture]
internal sealed class AfterAllTests
{
    [OneTimeTearDown]
    public void StopDatabases() => Databases.StopAll();

    [OneTimeTearDown]
    public static Task StopBrowser() => Browser.StopAsync();
}
