using Opac.Aggregation;

namespace Opac.Access.Oai;

/// <summary>One of OAI-PMH's own errors, which is answered with its code in an ordinary response.</summary>
internal sealed class OaiException(string code, string message) : OpacException(message)
{
    public string Code => code;

    public static OaiException BadVerb(string message) => new("badVerb", message);

    public static OaiException BadArgument(string message) => new("badArgument", message);

    public static OaiException BadResumptionToken()
    {
        const string Message =
            "The token is not one of this repository's, or its catalogue has been restored since. "
            + "Start the list again.";
        return new OaiException("badResumptionToken", Message);
    }

    public static OaiException CannotDisseminateFormat(string message) => new("cannotDisseminateFormat", message);

    public static OaiException IdDoesNotExist() => new("idDoesNotExist", "There is no such record.");

    public static OaiException NoRecordsMatch() => new("noRecordsMatch", "No record fits.");

    public static OaiException NoSetHierarchy() => new("noSetHierarchy", "There is no local catalogue.");
}
