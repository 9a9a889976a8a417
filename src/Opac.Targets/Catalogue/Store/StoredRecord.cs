using System.IO.Hashing;

namespace Opac.Targets.Catalogue.Store;

/// <summary>Where the latest change of a record stands, which may be its deletion.</summary>
/// <param name="Number">The number of that change.</param>
/// <param name="Arrived">The number of the change that first added the record.</param>
/// <param name="Hash">
/// The hash of the record's body, which tells whether an import changes it. It is null for a deleted record.
/// </param>
internal readonly record struct StoredRecord(long Number, long Arrived, UInt128? Hash)
{
    public bool Exists => Hash is not null;

    public static UInt128 HashOf(byte[] body) => XxHash128.HashToUInt128(body);
}
