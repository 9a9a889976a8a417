using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Access.Http;

internal sealed class ForbiddenException()
    : OpacException(LocalizableText.Of("Your account has no access to this. An administrator can add you to a group that has."));
