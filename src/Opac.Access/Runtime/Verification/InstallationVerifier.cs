using Opac.Aggregation;
using Opac.Aggregation.Site;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;

namespace Opac.Access.Runtime.Verification;

/// <summary>
/// Verifies what an installation has stored, while a server and imports may run. It creates no store.
/// </summary>
/// <param name="report">Receives each finding as soon as it is made.</param>
/// <param name="tell">Receives a message whenever a check has to wait.</param>
internal sealed class InstallationVerifier(SiteStore store, Action<Finding> report, Action<string> tell)
{
    private const string NothingStored = "Nothing has been stored in it yet.";

    public void VerifyDatabase(SiteDatabase database, CancellationToken cancellation)
    {
        try
        {
            if (database.Store.LossGuard is { IsLost: true } guard)
            {
                throw new OpacException(guard.CreateFailure().Message);
            }

            VerifyStore(database.Name, database.Store, StoreVerifier.ForSite, cancellation);
        }
        catch (OpacException exception)
        {
            report(new Finding(database.Name, exception.Message, IsDamage: true));
        }
    }

    /// <summary>
    /// Verifies each part of a catalogue in turn. The first damage ends that, since the later parts are judged by the
    /// earlier ones.
    /// </summary>
    /// <param name="language">The catalogue's language, or null if it has no target file and so no index.</param>
    public async Task VerifyCatalogueAsync(string id, string? language, CancellationToken cancellation)
    {
        using var catalogue = new CatalogueStorage(store.Location, id, language ?? Languages.English);
        try
        {
            if (catalogue.IsLost())
            {
                throw catalogue.ExplainFailure(catalogue.CreateLossFailure());
            }

            VerifyStore(id, catalogue.Store, StoreVerifier.ForCatalogue, cancellation);
            if (catalogue.Store.Exists && language is not null)
            {
                report(new Finding(id, await new IndexCheck(id, catalogue).RunAsync(TellOfWait, cancellation)));
            }
        }
        catch (OpacException exception)
        {
            report(new Finding(id, exception.Message, IsDamage: true));
        }

        void TellOfWait() => tell($"Waiting for the import into '{id}' to end.");
    }

    private void VerifyStore(
        string subject,
        StoreDatabase database,
        StoreVerifier verifier,
        CancellationToken cancellation
    )
    {
        var sentences = database.Exists ? verifier.Verify(database, cancellation) : [NothingStored];
        foreach (var sentence in sentences)
        {
            report(new Finding(subject, sentence));
        }
    }
}
