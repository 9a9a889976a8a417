namespace Opac.Access.Z3950;

/// <summary>Why the server ends an association, named and numbered as in Z39.50's Close message.</summary>
internal enum CloseReason
{
    Finished = 0,
    Shutdown = 1,
    SystemProblem = 2,
    Resources = 4,
    SecurityViolation = 5,
    ProtocolError = 6,
    LackOfActivity = 7,
}
