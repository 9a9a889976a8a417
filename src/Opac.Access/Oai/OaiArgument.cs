namespace Opac.Access.Oai;

/// <summary>The names of OAI-PMH's arguments.</summary>
internal static class OaiArgument
{
    public const string Verb = "verb";
    public const string Identifier = "identifier";
    public const string MetadataPrefix = "metadataPrefix";
    public const string From = "from";
    public const string Until = "until";
    public const string Set = "set";
    public const string ResumptionToken = "resumptionToken";
}
