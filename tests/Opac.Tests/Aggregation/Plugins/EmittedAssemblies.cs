using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using Opac.Aggregation.Plugins;

namespace Opac.Tests.Aggregation.Plugins;

/// <summary>
/// Builds tiny plug-ins and libraries. A plug-in takes the name of its type from its library, so the name shows which
/// library was loaded.
/// </summary>
internal static class EmittedAssemblies
{
    public const string LibraryName = "Helper";

    private const string ClassName = "Emitted";
    private const string LibraryMethodName = "GetTypeName";
    private const MethodAttributes PublicStatic = MethodAttributes.Public | MethodAttributes.Static;

    /// <summary>Builds a managed library that gives its plug-in that type name.</summary>
    public static byte[] Library(string typeName, string assemblyName = LibraryName)
    {
        var type = DefineClass(assemblyName);
        var code = type.DefineMethod(LibraryMethodName, PublicStatic, typeof(string), []).GetILGenerator();
        code.Emit(OpCodes.Ldstr, typeName);
        code.Emit(OpCodes.Ret);
        return SaveAssembly(type);
    }

    /// <summary>Builds a plug-in that needs a <see cref="Library"/>.</summary>
    public static byte[] PluginWithManagedLibrary(string libraryName = LibraryName)
    {
        using var image = new MemoryStream(Library("only to compile against", libraryName));
        var library = new AssemblyLoadContext(name: null).LoadFromStream(image);
        var getTypeName = library.GetType(ClassName).GetMethod(LibraryMethodName);
        return BuildPlugin((_, code) => code.Emit(OpCodes.Call, getTypeName));
    }

    /// <summary>Builds a plug-in whose type name is the version of a native SQLite library with that name.</summary>
    public static byte[] PluginWithNativeLibrary(string libraryName) =>
        BuildPlugin((type, code) => PushSqliteVersion(type, code, libraryName));

    private static void PushSqliteVersion(TypeBuilder type, ILGenerator code, string libraryName)
    {
        var getVersion = type.DefinePInvokeMethod(
            "sqlite3_libversion",
            libraryName,
            PublicStatic | MethodAttributes.PinvokeImpl,
            CallingConventions.Standard,
            typeof(nint),
            [],
            CallingConvention.Cdecl,
            CharSet.Ansi
        );
        getVersion.SetImplementationFlags(MethodImplAttributes.PreserveSig);
        code.Emit(OpCodes.Call, getVersion);
        code.Emit(OpCodes.Call, typeof(Marshal).GetMethod(nameof(Marshal.PtrToStringUTF8), [typeof(nint)]));
    }

    private static byte[] BuildPlugin(Action<TypeBuilder, ILGenerator> pushTypeName)
    {
        var type = DefineClass("Plugin");
        type.AddInterfaceImplementation(typeof(ITargetPlugin));
        type.DefineDefaultConstructor(MethodAttributes.Public);

        var getType = Implement(type, typeof(ITargetPlugin).GetProperty(nameof(ITargetPlugin.Type)).GetMethod);
        pushTypeName(type, getType);
        getType.Emit(OpCodes.Ret);

        var search = Implement(type, typeof(ITargetPlugin).GetMethod(nameof(ITargetPlugin.SearchAsync)));
        search.ThrowException(typeof(NotSupportedException));
        return SaveAssembly(type);
    }

    private static ILGenerator Implement(TypeBuilder type, MethodInfo method)
    {
        const MethodAttributes PublicVirtual = MethodAttributes.Public | MethodAttributes.Virtual;
        var parameterTypes = Array.ConvertAll(method.GetParameters(), parameter => parameter.ParameterType);
        return type.DefineMethod(method.Name, PublicVirtual, method.ReturnType, parameterTypes).GetILGenerator();
    }

    private static TypeBuilder DefineClass(string assemblyName)
    {
        var assembly = new PersistedAssemblyBuilder(new AssemblyName(assemblyName), typeof(object).Assembly);
        return assembly.DefineDynamicModule("Module").DefineType(ClassName, TypeAttributes.Public);
    }

    private static byte[] SaveAssembly(TypeBuilder onlyClass)
    {
        onlyClass.CreateType();
        using var image = new MemoryStream();
        ((PersistedAssemblyBuilder)onlyClass.Assembly).Save(image);
        return image.ToArray();
    }
}
