using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Access.Http;

/// <summary>The caller has signed in, but may not use what they asked for.</summary>
internal sealed class ForbiddenException()
    : OpacException(
        LocalizableText.Of("Your account has no access to this. An administrator can add you to a group that has.")
    );
