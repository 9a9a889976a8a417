using AngleSharp.Css.Parser;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records.Mapping;
using Opac.Aggregation.Searching.Planning;
using Opac.Aggregation.Searching.Targets;
using Opac.Targets.Http;

namespace Opac.Targets.Web;

/// <summary>What a <c>web</c> target's file says, apart from its servers.</summary>
internal sealed record WebSettings(
    ResultsLayout Results,
    SignInSettings? SignIn,
    QuerySyntax Syntax,
    Capabilities Capabilities,
    HttpSettings Http,
    RecordMapper Mapper
)
{
    private const string DefaultSignInForm = "form:has(input[type=password])";

    /// <summary>Whether the sign-in page lies on the first mirror, so that each other mirror has its own.</summary>
    public bool SignsInOnEachServer { get; init; }

    public static TargetType Type { get; } = new("web", ReadTargetFile);

    private static TargetOpener ReadTargetFile(TargetFile file)
    {
        file.RequireMapping();
        file.CheckSources(from => IsSelector(from) ? null : "Expected a CSS selector, or . for the item itself.");
        var templates = file.RequireServers("request").ConvertAll(RequestTemplate.Read);
        var limits = RemoteLimitsReader.Read(file.Root);
        var settings = Read(file, templates);
        return (definition, context) =>
            LiveTargets.FromConnectors(settings.CreateConnectors(templates, context), definition, limits, context);
    }

    private IEnumerable<WebConnector> CreateConnectors(List<RequestTemplate> templates, TargetContext context) =>
        templates.Select(template => new WebConnector(template, this, context.FetchSize));

    private static WebSettings Read(TargetFile file, List<RequestTemplate> templates)
    {
        var root = file.Root;
        var syntax = QuerySyntaxReader.Read(root, file.Elements);
        var http = HttpSettings.Read(root);
        var signIn = root.Child("signin") is { } signInNode ? ReadSignIn(signInNode) : null;
        if (signIn is not null)
        {
            http.Hosts.Add(signIn.Address);
        }

        var results = ReadResults(file);
        var capabilities = syntax.CapabilitiesFor(file.Mapping).WithDeclared(root.Child("capabilities"));
        return new WebSettings(results, signIn, syntax, capabilities, http, RecordMapper.ForLiveArchive(file.Mapping))
        {
            SignsInOnEachServer = templates.Count > 0 && templates[0].Home.Authority == signIn?.Address.Authority,
        };
    }

    private static ResultsLayout ReadResults(TargetFile file)
    {
        if (file.Root.Child("results") is not { } node)
        {
            file.Root.ReportError("this type of target needs a <results>.");
            return new ResultsLayout(Item: "", Total: null, TotalPattern: null, NoHits: null, Next: null, Detail: null);
        }

        if (!node.Has("total") && !node.Has("none"))
        {
            node.ReportError("<results> needs 'total' or 'none', to tell no hits from a page that is not recognised.");
        }

        if (file.Mapping.Any(rule => rule.IsOnDetailPage) != node.Has("detail"))
        {
            node.ReportError("'detail' and fields with page=\"detail\" need each other.");
        }

        return new ResultsLayout(
            Item: ReadSelector(node, "item") ?? "",
            Total: ReadSelector(node, "total"),
            TotalPattern: node.ReadPattern("totalPattern"),
            NoHits: ReadSelector(node, "none"),
            Next: ReadSelector(node, "next"),
            Detail: ReadSelector(node, "detail")
        );
    }

    private static SignInSettings ReadSignIn(ConfigNode node)
    {
        var address = node.ReadAddress("url");
        var form = ReadSelector(node, "form") ?? DefaultSignInForm;
        var inputs = new Dictionary<string, string>();
        foreach (var input in node.Children("input"))
        {
            inputs[input["name"] ?? ""] = input["value"] ?? "";
        }

        return new SignInSettings(address, form, inputs);
    }

    private static string? ReadSelector(ConfigNode node, string attribute)
    {
        var selector = node[attribute];
        if (selector is not null && !IsSelector(selector))
        {
            node.ReportError($"'{attribute}' cannot be '{selector}'. Expected a CSS selector.", attribute);
        }

        return selector;
    }

    private static bool IsSelector(string text) =>
        text == WebItem.SelfSelector || new CssSelectorParser().ParseSelector(text) is not null;
}
