namespace Opac.Targets.Catalogue.Store;

/// <summary>A row of the table of the records that exist.</summary>
/// <param name="Number">The number of the record's latest change.</param>
/// <param name="Arrived">The number of the change that added the record.</param>
/// <param name="Hash">The hash of the record's body, which tells whether an import changes it.</param>
internal readonly record struct StoredRecord(long Number, long Arrived, UInt128 Hash);
