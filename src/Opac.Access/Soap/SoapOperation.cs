using System.Reflection;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>One operation of the WSDL. The guard leaves that of a call among the request's features.</summary>
internal sealed record SoapOperation(MethodInfo Method)
{
    public static IReadOnlyList<SoapOperation> All { get; } =
    [.. ListIn<IOpacService>(), .. ListIn<IOpacCataloguing>()];

    public string Name => Method.Name;

    public bool IsCataloguing => Method.DeclaringType == typeof(IOpacCataloguing);

    public bool ChangesProfiles => Name is nameof(IOpacService.SaveProfile) or nameof(IOpacService.DeleteProfile);

    private static IEnumerable<SoapOperation> ListIn<TContract>() =>
        typeof(TContract).GetMethods().Select(method => new SoapOperation(method));
}
