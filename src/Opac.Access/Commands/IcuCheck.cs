using System.Globalization;

namespace Opac.Access.Commands;

/// <summary>Recognises the failure of a .NET that runs without ICU, as in many small container images.</summary>
internal static class IcuCheck
{
    public const string MissingMessage =
        "Opac needs the library ICU for its languages, and .NET is running without it. Install it (libicu on Debian, "
        + "icu-libs and icu-data-full on Alpine), and unset DOTNET_SYSTEM_GLOBALIZATION_INVARIANT.";

    public static bool IsCausedByMissingIcu(Exception exception) =>
        exception.GetBaseException() is CultureNotFoundException && !KnowsLanguages();

    // Only a comparison that knows languages puts a small letter before a later capital.
    private static bool KnowsLanguages() => CultureInfo.InvariantCulture.CompareInfo.Compare("a", "B") < 0;
}
