namespace Opac.Import.Uploads;

/// <summary>How far an upload has come. The stages are stored as numbers, so their order is data.</summary>
internal enum UploadStage
{
    /// <summary>The file has arrived, and the administrator is choosing how it is mapped.</summary>
    Mapping,
    Running,
    Done,
    Cancelled,
    Failed,
}
