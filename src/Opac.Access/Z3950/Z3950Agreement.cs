namespace Opac.Access.Z3950;

/// <summary>What the client and the server agree on in Init, and every later response keeps to.</summary>
/// <param name="MessageBytes">A response takes no further record once its records would pass this size.</param>
internal readonly record struct Z3950Agreement(bool IsVersion3, int MessageBytes);
