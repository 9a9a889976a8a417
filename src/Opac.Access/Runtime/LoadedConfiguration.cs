using NodaTime;
using Opac.Aggregation;
using Opac.Aggregation.Configuration;
using Opac.Targets;

namespace Opac.Access.Runtime;

/// <summary>The configuration in a folder, read with all the target types that Opac has.</summary>
/// <param name="Version">The state of the files just before they were read, by which a later edit is noticed.</param>
internal sealed record LoadedConfiguration(string Folder, string Version, OpacConfiguration Content)
{
    /// <exception cref="OpacException">The configuration has errors.</exception>
    public static LoadedConfiguration Load(string folder)
    {
        var version = ReadVersion(folder);
        return new LoadedConfiguration(folder, version, ReadContent(folder));
    }

    /// <summary>Gives a text that differs whenever one of the files has changed.</summary>
    public static string ReadVersion(string folder) => OpacConfiguration.GetVersion(folder, TargetTypes.Loader);

    /// <exception cref="OpacException">The configuration has errors.</exception>
    public static OpacConfiguration ReadContent(string folder) =>
        OpacConfiguration.Load(folder, TargetTypes.Loader, SystemClock.Instance);
}
