using System.Collections.Concurrent;
using System.Reflection;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Xml;

namespace Opac.Aggregation.Plugins;

/// <summary>
/// Loads the plug-ins of a configuration. A process loads each assembly only once, so a changed one needs a restart.
/// </summary>
internal sealed class PluginLoader(IReadOnlyList<TargetType> builtIn) : ITargetTypeLoader
{
    private const string FolderName = "plugins";

    private static readonly ConcurrentDictionary<string, List<TargetType>> TypesByAssemblyPath = new();

    public IEnumerable<string> ListFiles(string configFolder) => ListFiles(configFolder, "*");

    public IReadOnlyList<TargetType> Load(string configFolder, List<ConfigurationError> errors)
    {
        var types = builtIn.ToList();
        foreach (var path in ListFiles(configFolder, "*.dll").Order(StringComparer.Ordinal))
        {
            foreach (var type in GetOrLoadTypes(path, errors))
            {
                if (types.Exists(other => other.Name == type.Name))
                {
                    errors.Add(new ConfigurationError(path, 0, $"the type '{type.Name}' exists already."));
                }

                types.Add(type);
            }
        }

        return types;
    }

    private static string[] ListFiles(string configFolder, string pattern)
    {
        var folder = Path.Combine(configFolder, FolderName);
        return Directory.Exists(folder) ? Directory.GetFiles(folder, pattern) : [];
    }

    private static List<TargetType> GetOrLoadTypes(string path, List<ConfigurationError> errors)
    {
        try
        {
            return TypesByAssemblyPath.GetOrAdd(Path.GetFullPath(path), LoadTypes);
        }
        catch (Exception exception)
        {
            // A plug-in's own code runs here, and may throw anything.
            var reason = exception.GetBaseException().Message;
            errors.Add(new ConfigurationError(path, 0, $"it cannot be loaded as a plug-in: {reason}"));
            return [];
        }
    }

    /// <returns>One type of target for each plug-in class in the assembly. A mere library has none.</returns>
    private static List<TargetType> LoadTypes(string path)
    {
        var assembly = PluginLoadContext.LoadPlugin(path);
        if (!RefersToOpac(assembly))
        {
            return [];
        }

        var plugins = assembly.GetExportedTypes().Where(IsPluginClass).Select(CreatePlugin);
        return [.. plugins.Select(PluginConnector.CreateTargetType)];
    }

    private static bool RefersToOpac(Assembly assembly)
    {
        var opacName = typeof(ITargetPlugin).Assembly.GetName().Name;
        return assembly.GetReferencedAssemblies().Any(reference => reference.Name == opacName);
    }

    private static bool IsPluginClass(Type type) => type.IsAssignableTo(typeof(ITargetPlugin)) && !type.IsAbstract;

    private static ITargetPlugin CreatePlugin(Type type) => (ITargetPlugin)Activator.CreateInstance(type)!;
}
