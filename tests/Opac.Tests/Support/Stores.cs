namespace Opac.Tests.Support;

/// <summary>Runs a fixture on each kind of store.</summary>
internal sealed class Stores() : System.Collections.ObjectModel.Collection<StoreKind>(Enum.GetValues<StoreKind>());
