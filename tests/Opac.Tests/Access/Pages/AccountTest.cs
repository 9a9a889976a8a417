namespace Opac.Tests.Access.Pages;

/// <summary>A site for tests of accounts: the catalogue "radio" is open to all, and "vault" only to "staff".</summary>
internal abstract class AccountTest(StoreKind store) : OwnServerTest(store)
{
    /// <summary>Selects the link in the header that shows the user's name, or "Sign in" to a stranger.</summary>
    protected const string AccountLink = ".account a";

    /// <summary>Selects the entries of a saved list or of the history.</summary>
    protected const string ListEntries = ".lines a";

    [SetUp]
    public void Fill()
    {
        Site.AddCatalogue("radio", "identifier,title\nR1,Moon landing\nR2,Blue moon");
        Site.AddCatalogue("vault", "identifier,title\nS1,Secret moon", "<access groups='staff'/>");
    }

    /// <summary>
    /// Creates a form with a name, the usual password and the antiforgery token of the visitor's page.
    /// </summary>
    protected static FormUrlEncodedContent CreateCredentialsForm(Visitor visitor, string name)
    {
        var token = visitor.Page.QuerySelector("[name^=__Request]").GetAttribute("value");
        return new FormUrlEncodedContent([
            new("name", name),
            new("password", Workspace.Password),
            new("__RequestVerificationToken", token),
        ]);
    }

    /// <summary>
    /// Searches through the JSON API with HTTP Basic, and returns the status and the archives searched.
    /// </summary>
    protected Task<string> SearchAsAsync(string name, string password = Workspace.Password) =>
        DescribeVisibleArchivesAsync(Visitor.BasicCredentials(name, password));
}
