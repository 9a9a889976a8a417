namespace Opac.Targets.Z3950;

/// <summary>The object identifiers of record syntaxes.</summary>
internal static class SyntaxOids
{
    public const string Unimarc = "1.2.840.10003.5.1";
    public const string Marc21 = "1.2.840.10003.5.10";
    public const string Sutrs = "1.2.840.10003.5.101";
    public const string TextXml = "1.2.840.10003.5.109.10";
    public const string ApplicationXml = "1.2.840.10003.5.109.11";
}
