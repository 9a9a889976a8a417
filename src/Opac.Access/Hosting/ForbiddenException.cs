using Opac.Aggregation;

namespace Opac.Access.Hosting;

internal sealed class ForbiddenException()
    : OpacException(Aggregation.Translation.LocalizableText.Of("Your account has no access to this. An administrator can add you to a group that has."));
