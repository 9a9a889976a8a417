namespace Opac.Targets.Catalogue.Registry;

/// <summary>What has become of a catalogue that has had records. The registry stores these names.</summary>
internal enum RegistryStatus
{
    /// <summary>It had a target file when the configuration was last read.</summary>
    Configured,

    /// <summary>It had no target file then.</summary>
    Orphaned,

    /// <summary>Its records are gone on purpose, whatever the index of some node remembers.</summary>
    Removed,
}
