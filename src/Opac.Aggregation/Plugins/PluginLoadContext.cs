using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace Opac.Aggregation.Plugins;

/// <summary>
/// Holds one plug-in and its libraries. Whatever the host has comes first, so that both sides mean the same
/// <see cref="ITargetPlugin"/>. Other libraries are found through the plug-in's .deps.json, or else beside it.
/// </summary>
internal sealed class PluginLoadContext : AssemblyLoadContext
{
    private readonly string folder;
    private readonly AssemblyDependencyResolver resolver;

    private PluginLoadContext(string pluginPath, AssemblyDependencyResolver resolver)
        : base(name: pluginPath)
    {
        folder = Path.GetDirectoryName(pluginPath)!;
        this.resolver = resolver;

        // The runtime raises these events only for what the host lacks. Overriding Load and LoadUnmanagedDll would put
        // the plug-in's copies first.
        Resolving += (_, name) => LoadManagedLibrary(name);
        ResolvingUnmanagedDll += (_, name) => LoadNativeLibrary(name);
    }

    /// <summary>Loads the assembly at a full path into a context of its own.</summary>
    /// <exception cref="InvalidDataException">The assembly's .deps.json is damaged.</exception>
    public static Assembly LoadPlugin(string path)
    {
        // The resolver follows a symbolic link, and reads the .deps.json beside the real file.
        var linkTarget = File.ResolveLinkTarget(path, returnFinalTarget: true);
        var realPath = linkTarget is { Exists: true } ? linkTarget.FullName : path;
        DependencyManifest.Validate(Path.ChangeExtension(realPath, ".deps.json"));

        var context = new PluginLoadContext(path, new AssemblyDependencyResolver(realPath));
        return context.LoadIntoMemory(path);
    }

    private Assembly? LoadManagedLibrary(AssemblyName name)
    {
        // A library that lies beside the plug-in is found even if the .deps.json does not list it.
        var path = resolver.ResolveAssemblyToPath(name) ?? Path.Combine(folder, name.Name + ".dll");
        return File.Exists(path) ? LoadIntoMemory(path) : null;
    }

    /// <returns>The library's handle, or zero if the plug-in does not have it.</returns>
    private nint LoadNativeLibrary(string name) =>
        resolver.ResolveUnmanagedDllToPath(name) is { } path ? NativeLibrary.Load(path) : 0;

    // An assembly that is loaded by its path stays mapped to its file, and overwriting that can crash a running server.
    private Assembly LoadIntoMemory(string path)
    {
        using var file = File.OpenRead(path);
        return LoadFromStream(file);
    }
}
