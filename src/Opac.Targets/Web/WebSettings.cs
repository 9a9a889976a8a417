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
internal sealed record WebSettings(ResultsLayout Results, SignInSettings? SignIn, QuerySyntax Syntax, Capabilities Capabilities, HttpSettings Http, RecordMapper Mapper)
{
    /// <summary>Whether the sign-in page lies on the first server, so that its mirrors have their own.</summary>
    public bool SignsInOnEachServer { get; init; }

    public static TargetType Kind { get; } = new("web", Read);

    private static TargetOpener Read(TargetFile file)
    {
        var root = file.Root;
        file.RequireMapping();
        file.CheckSources(from => from == WebItem.Itself || IsSelector(from) ? null : "Expected a CSS selector, or . for the item itself.");
        var (requests, limits, syntax) = (file.RequireServers("request").ConvertAll(RequestTemplate.Read), RemoteLimitsReader.Read(root), QuerySyntaxReader.Read(root, file.Elements));
        var (http, signIn) = (HttpSettings.Read(root), ReadSignIn(root.Child("signin")));
        if (signIn is not null)
        {
            http.Hosts.Add(signIn.Address);
        }

        var settings = new WebSettings(ReadResults(file), signIn, syntax, syntax.CapabilitiesFor(file.Mapping).WithDeclared(root.Child("capabilities")), http, RecordMapper.ForLiveArchive(file.Mapping))
        {
            SignsInOnEachServer = requests is [var first, ..] && first.Home.Authority == signIn?.Address.Authority,
        };
        return (definition, context) => PlannedTarget.CreateForMirrors(requests.Select(request => new WebConnector(request, settings, context.FetchSize)), definition, limits, context);
    }

    private static ResultsLayout ReadResults(TargetFile file)
    {
        if (file.Root.Child("results") is not { } node)
        {
            file.Root.ReportError("this type of target needs a <results>.");
            return new ResultsLayout("", null, null, null, null, null);
        }

        if (!node.Has("total") && !node.Has("none"))
        {
            node.ReportError("<results> needs 'total' or 'none', to tell no hits from a page that is not recognised.");
        }

        if (file.Mapping.Any(rule => rule.IsOnDetailPage) != node.Has("detail"))
        {
            node.ReportError("'detail' and fields with page=\"detail\" need each other.");
        }

        return new ResultsLayout(Selector(node, "item") ?? "", Selector(node, "total"), node.ReadPattern("totalPattern"),
            Selector(node, "none"), Selector(node, "next"), Selector(node, "detail"));
    }

    private static SignInSettings? ReadSignIn(ConfigNode? node) => node is null ? null : new SignInSettings(
        node.ReadAddress("url"),
        Selector(node, "form") ?? "form:has(input[type=password])",
        node.Children("input").GroupBy(input => input["name"] ?? "", input => input["value"] ?? "").ToDictionary(same => same.Key, same => same.ToList()[^1]));

    private static string? Selector(ConfigNode node, string attribute)
    {
        if (node[attribute] is { } text && text != WebItem.Itself && !IsSelector(text))
        {
            node.ReportError($"'{attribute}' cannot be '{text}'. Expected a CSS selector.", attribute);
        }

        return node[attribute];
    }

    private static bool IsSelector(string text) => new CssSelectorParser().ParseSelector(text) is not null;
}
