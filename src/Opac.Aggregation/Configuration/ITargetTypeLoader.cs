using Opac.Aggregation.Configuration.Xml;

namespace Opac.Aggregation.Configuration;

/// <summary>Finds the types of target that a configuration may use: the built-in ones, and its plug-ins'.</summary>
internal interface ITargetTypeLoader
{
    /// <summary>Lists the files whose change may bring other types.</summary>
    IEnumerable<string> ListFiles(string configFolder);

    /// <param name="errors">Receives an error for each plug-in that cannot be used.</param>
    IReadOnlyList<TargetType> Load(string configFolder, List<ConfigurationError> errors);
}
