namespace Opac.Import.Uploads;

internal enum UploadStage
{
    Mapping,
    Running,
    Done,
    Cancelled,
    Failed,
}
