using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using Opac.Aggregation.Searching.Callers;
using Opac.Targets.Catalogue;

namespace Opac.Tests.Access.Api;

/// <summary>Gives each test the catalogue "radio", and "cat", a cataloguer whose program edits it.</summary>
internal abstract class CataloguingTest(StoreKind store) : OwnServerTest(store)
{
    protected const string Moon = "/api/record?target=radio&id=R1";

    // Ada Quill stands in R1 three times, and its date is none that a cataloguer could give.
    protected const string RadioRecords = """
        id,title,date,director,guest,author,note
        R1,Moon landnig,some summer,Ada Quill,Ada Quill,Ada Quill,"First line
        Second line"
        a/b c?&%2F,Harbour lights,1961,Bo Reed,,,
        """;

    /// <summary>Whom the requests come from. With null, they come from a stranger.</summary>
    protected AuthenticationHeaderValue Credentials { get; set; } = Visitor.BasicCredentials("cat");

    [SetUp]
    public void AddCatalogueAndCataloguer()
    {
        var mapping = Workspace.Mapping(
            "identifier=id",
            "title=title",
            "date=date",
            "<field to='contributor' from='director' role='Director'/>",
            "contributor=guest",
            "<field to='contributor' from='author' role='Author'/>",
            "description=note"
        );
        Site.WriteTarget("radio", mapping);
        Site.Import("radio", RadioRecords);
        Site.AddUser("cat", "cataloguer");
    }

    protected Task<JsonAnswer> GetAsync(string address) => SendAsync("GET", address);

    protected async Task<JsonAnswer> SendAsync(string method, string address, string body = null, string ifMatch = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), address);
        request.Headers.Authorization = Credentials;
        if (body is not null)
        {
            // This lets the server refuse a body that is too large before the client has begun to send it.
            request.Headers.ExpectContinue = true;
            request.Content = new StringContent(body, Encoding.UTF8, "application/json");
        }

        if (ifMatch is not null)
        {
            request.Headers.TryAddWithoutValidation("If-Match", ifMatch);
        }

        using var response = await Server.Http.SendAsync(request);
        var text = await response.Content.ReadAsStringAsync();
        return new JsonAnswer((int)response.StatusCode, response.Headers, text == "" ? null : JsonNode.Parse(text));
    }

    /// <summary>Changes the record R1, whatever its version.</summary>
    protected Task<JsonAnswer> PatchAsync(string body) => SendAsync("PATCH", Moon, body, ifMatch: "*");

    protected async Task<int> CountChangeSetsAsync()
    {
        var history = await GetAsync("/api/history?target=radio");
        return history.Body["changeSets"].AsArray().Count;
    }

    /// <summary>Holds the catalogue as an import does, until the result is disposed.</summary>
    protected IDisposable OccupyCatalogue()
    {
        var catalogue = (LocalCatalogue)Server.Installation.Search.GetArchive("radio", Caller.Administrator).Target;
        return catalogue.BeginUpdate(waiting: () => { }, CancellationToken.None);
    }
}
