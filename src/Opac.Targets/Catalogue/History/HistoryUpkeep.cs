using System.Data.Common;
using NodaTime;
using Opac.Aggregation;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.History;

/// <summary>Lets a catalogue's history expire while nobody changes its records.</summary>
internal static class HistoryUpkeep
{
    private static readonly TimeSpan MaxWait = TimeSpan.FromSeconds(10);

    /// <exception cref="OpacException">The catalogue is busy, or cannot be used.</exception>
    public static async Task ExpireIfDueAsync(LocalCatalogue catalogue, Instant now, CancellationToken cancellation)
    {
        if (catalogue.ReadStore(IsDue))
        {
            await BriefUpdate.RunAsync(catalogue, MaxWait, CommitExpiry, cancellation);
        }

        bool IsDue(DbConnection connection) =>
            new ChangeSets(connection).FindLatest() is { IsExpired: false }
            && new HistoryExpiry(connection, catalogue.Settings.History.KeptFor).IsDue(now);
    }

    // Every update begins by dropping what has expired. As this one changes no record, its origin is never stored.
    private static long? CommitExpiry(CatalogueUpdate update) =>
        update.Commit(
            new ChangeOrigin(ChangeKind.Undo, Author: null, Source: ""),
            progress: null,
            CancellationToken.None
        );
}
