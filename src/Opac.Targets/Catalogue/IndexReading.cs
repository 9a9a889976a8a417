namespace Opac.Targets.Catalogue;

/// <summary>What was read from a catalogue's index.</summary>
/// <param name="IsBehind">Whether it may lack the store's latest changes, which were still being indexed.</param>
internal readonly record struct IndexReading<T>(T Value, bool IsBehind);
