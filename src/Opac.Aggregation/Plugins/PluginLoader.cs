using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.Loader;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Configuration.Xml;

namespace Opac.Aggregation.Plugins;

/// <summary>Loads the plug-ins of a configuration. Each assembly is loaded once, so a changed one needs a restart.</summary>
internal sealed class PluginLoader(IReadOnlyList<TargetType> builtIn) : ITargetTypeLoader
{
    private const string Name = "plugins";

    private static readonly ConcurrentDictionary<string, List<TargetType>> KindsByAssembly = new();

    public IEnumerable<string> ListFiles(string configFolder)
    {
        var folder = Path.Combine(configFolder, Name);
        return Directory.Exists(folder) ? Directory.GetFiles(folder) : [];
    }

    public IReadOnlyList<TargetType> Load(string configFolder, List<ConfigurationError> errors)
    {
        var (kinds, folder) = (builtIn.ToList(), Path.Combine(configFolder, Name));
        foreach (var path in Directory.Exists(folder) ? Directory.GetFiles(folder, "*.dll").Order(StringComparer.Ordinal).ToList() : [])
        {
            try
            {
                foreach (var kind in KindsByAssembly.GetOrAdd(Path.GetFullPath(path), KindsIn))
                {
                    if (kinds.Exists(other => other.Type == kind.Type))
                    {
                        errors.Add(new ConfigurationError(path, 0, $"the type '{kind.Type}' exists already."));
                    }

                    kinds.Add(kind);
                }
            }
            catch (Exception fault)
            {
                // A plug-in's own code runs here, and may throw anything.
                errors.Add(new ConfigurationError(path, 0, $"it cannot be loaded as a plug-in: {fault.GetBaseException().Message}"));
            }
        }

        return kinds;
    }

    // Opac's own assemblies come first, so that both sides mean the same interface; the plug-in's other libraries lie beside it.
    private static List<TargetType> KindsIn(string path)
    {
        var context = new AssemblyLoadContext(path);
        context.Resolving += (_, name) => Path.Combine(Path.GetDirectoryName(path)!, name.Name + ".dll") is var beside && File.Exists(beside) ? Read(context, beside) : null;
        var assembly = Read(context, path);
        return assembly.GetReferencedAssemblies().Any(name => name.Name == typeof(ITargetPlugin).Assembly.GetName().Name)
            ? [.. assembly.GetExportedTypes().Where(type => type.IsAssignableTo(typeof(ITargetPlugin)) && !type.IsAbstract)
                .Select(type => PluginConnector.CreateTargetType((ITargetPlugin)Activator.CreateInstance(type)!))]
            : [];
    }

    // From a stream, so that overwriting the file cannot crash a running server.
    private static Assembly Read(AssemblyLoadContext context, string path)
    {
        using var file = File.OpenRead(path);
        return context.LoadFromStream(file);
    }
}
