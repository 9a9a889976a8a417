using Opac.Import.Files;

namespace Opac.Import.Jobs;

/// <summary>Follows an import or a harvest while it runs.</summary>
internal interface IImportObserver
{
    /// <summary>Receives the progress of one step. It may be called from several threads.</summary>
    /// <param name="share">The share of the step that is done, from 0 to 1.</param>
    void OnProgress(string step, double share);

    /// <summary>
    /// Receives a message about a rejected row, one of the first warnings of a kind, or a wait. The message names the
    /// file and the row.
    /// </summary>
    void OnMessage(string message);

    /// <summary>Receives a rejected row itself, after the message about it.</summary>
    void OnRejected(IRecordFile file, ReadResult result) { }
}
