namespace Opac.Targets.Catalogue.Store;

/// <summary>A record as the table of records has it.</summary>
/// <param name="Number">Of its latest change.</param>
internal readonly record struct StoredRecord(long Number, long Arrived, UInt128 Hash);
