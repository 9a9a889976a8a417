namespace Opac.Aggregation.Site.Alerts;

/// <summary>The form in which a user gets digests. The members' names are stored.</summary>
internal enum DigestFormat
{
    /// <summary>The mail lists the records in HTML and in plain text.</summary>
    Html,

    /// <summary>The records are attached to the mail as XML.</summary>
    Xml,

    /// <summary>No mail is sent.</summary>
    None,
}
