using NUnit.Framework.Interfaces;
using NUnit.Framework.Internal;

namespace Opac.Tests.Support;

/// <summary>
/// Marks tests that start another process: the real executable, a server, a client program or the browser.
/// The quick lane leaves them out. A single case or fixture says <c>Category = ExternalAttribute.Category</c>.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class ExternalAttribute() : CategoryAttribute(Category)
{
    public const string Category = "External";

    /// <summary>
    /// Fails a test that is about to start a process and lacks the category, so the quick lane stays quick.
    /// </summary>
    public static void RequireOnCurrentTest()
    {
        // When every test stores its data in PostgreSQL, there is no quick lane.
        if (Workspace.AlwaysUsesPostgreSql)
        {
            return;
        }

        // The set-up fixture only stops what tests have started. If it had the category, every test would
        // inherit it.
        var currentTest = TestExecutionContext.CurrentContext.CurrentTest;
        if (currentTest is SetUpFixture)
        {
            return;
        }

        for (ITest test = currentTest; test is not null; test = test.Parent)
        {
            if (test.Properties[PropertyNames.Category].Contains(Category))
            {
                return;
            }
        }

        Assert.Fail("This test uses another process, so it needs the attribute [External].");
    }
}
