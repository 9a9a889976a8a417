using System.Formats.Asn1;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>The name and password that a client sends in its Init. An API key is a password without a name.</summary>
internal sealed class Z3950Credentials(string name, string password)
{
    public string Name => name;

    public string Password => password;

    /// <returns>The credentials, or null if the client is anonymous.</returns>
    public static Z3950Credentials? Read(BerValue initRequest)
    {
        if (initRequest[Z3950Tags.Init.IdAuthentication]?.Children is not [var authentication])
        {
            return null;
        }

        return (UniversalTagNumber)authentication.Tag switch
        {
            UniversalTagNumber.Sequence => ReadIdPass(authentication),
            UniversalTagNumber.VisibleString => ParseOpenForm(authentication.Text),
            _ => null,
        };
    }

    private static Z3950Credentials? ReadIdPass(BerValue idPass)
    {
        var userId = idPass[Z3950Tags.IdPass.UserId];
        var password = idPass[Z3950Tags.IdPass.Password];
        if (userId is null && password is null)
        {
            return null;
        }

        return new Z3950Credentials(userId?.Text ?? "", password?.Text ?? "");
    }

    /// <summary>Parses the single string that the standard calls "open": "name/password", or only an API key.</summary>
    private static Z3950Credentials? ParseOpenForm(string text)
    {
        if (text.Length == 0)
        {
            return null;
        }

        if (text.Split('/', 2) is [var name, var password])
        {
            return new Z3950Credentials(name, password);
        }

        return new Z3950Credentials(name: "", password: text);
    }
}
