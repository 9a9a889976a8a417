namespace Opac.Import.Files;

/// <summary>What the rows of a file stand for.</summary>
internal enum ReadMode
{
    /// <summary>Each row is a whole record, and a table needs every mapped column that is not optional.</summary>
    WholeRecords,

    /// <summary>Each row is a whole record, and a mapped column that a table lacks counts as empty.</summary>
    WholeRecordsFromAnyColumns,

    /// <summary>Each row gives some elements of a stored record.</summary>
    Update,
}
