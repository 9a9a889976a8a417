namespace Opac.Access.Z3950;

/// <summary>Whether a response holds all the records that were asked for, numbered as in Z39.50.</summary>
internal enum PresentStatus
{
    Success = 0,

    /// <summary>The standard's "partial-2": the other records do not fit into the message.</summary>
    CutByMessageSize = 2,

    /// <summary>The standard's "partial-4", which Opac sends if an archive did not answer in full.</summary>
    CutByServer = 4,

    /// <summary>The response holds a diagnostic instead of records.</summary>
    Failure = 5,
}
