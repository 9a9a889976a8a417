using Opac.Import.Files;

namespace Opac.Import.Jobs;

/// <summary>Follows an import while it runs. <see cref="Progress"/> may be called from several threads.</summary>
internal interface IImportObserver
{
    /// <param name="part">From 0 to 1.</param>
    void Progress(string step, double part);

    /// <summary>A rejected row, one of the first warnings of a kind, or a wait. The text names the file and row.</summary>
    void Tell(string message);

    /// <summary>The row behind a rejection that was told.</summary>
    void Rejected(IRecordFile file, ReadResult reading)
    {
    }
}
