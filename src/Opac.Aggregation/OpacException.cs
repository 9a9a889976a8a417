namespace Opac.Aggregation;

/// <summary>A fault whose message is written for users: it names the cause and the place, and is shown as it is.</summary>
internal class OpacException(string message, Exception? cause = null) : Exception(message, cause);
