namespace Opac.Access.Oai;

/// <summary>One of OAI-PMH's six verbs, with the arguments that it takes.</summary>
/// <param name="Required">The arguments that it needs, unless it has a resumption token.</param>
internal sealed record OaiVerb(string Name, string[] Required, string[] Optional)
{
    public const string Identify = "Identify";
    public const string ListMetadataFormats = "ListMetadataFormats";
    public const string ListSets = "ListSets";
    public const string GetRecord = "GetRecord";
    public const string ListIdentifiers = "ListIdentifiers";
    public const string ListRecords = "ListRecords";

    private static readonly string[] ListOptions =
    [
        OaiArgument.From,
        OaiArgument.Until,
        OaiArgument.Set,
        OaiArgument.ResumptionToken,
    ];

    public static IReadOnlyList<OaiVerb> All { get; } =
    [
        new(Identify, Required: [], Optional: []),
        new(ListMetadataFormats, Required: [], Optional: [OaiArgument.Identifier]),
        new(ListSets, Required: [], Optional: [OaiArgument.ResumptionToken]),
        new(GetRecord, Required: [OaiArgument.Identifier, OaiArgument.MetadataPrefix], Optional: []),
        new(ListIdentifiers, Required: [OaiArgument.MetadataPrefix], Optional: ListOptions),
        new(ListRecords, Required: [OaiArgument.MetadataPrefix], Optional: ListOptions),
    ];

    public static OaiVerb? Find(string? name) => All.FirstOrDefault(verb => verb.Name == name);

    public bool Takes(string argument) => Required.Contains(argument) || Optional.Contains(argument);
}
