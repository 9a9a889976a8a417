namespace Opac.Aggregation.Site.Alerts;

internal enum DigestFormat
{
    /// <summary>HTML and plain text.</summary>
    Html,
    Xml,

    /// <summary>No mail.</summary>
    None,
}
