namespace Opac.Targets.Catalogue.Store;

/// <summary>What made a change set. The store keeps these names.</summary>
internal enum ChangeKind
{
    Import,
    Harvest,
    Edit,
    Undo,
}
