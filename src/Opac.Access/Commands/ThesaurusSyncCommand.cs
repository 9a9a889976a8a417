using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Import.Vocabularies;

namespace Opac.Access.Commands;

/// <summary><c>opac thesaurus sync</c> runs one exchange with the centre of the thesaurus network.</summary>
internal sealed class ThesaurusSyncCommand()
    : OpacCommand("sync", "Send candidates to the network's centre, and take over its decisions")
{
    public override async Task<ExitStatus> RunAsync(Invocation invocation)
    {
        using var installation = invocation.OpenInstallation();
        if (installation.Site.Settings.Thesaurus.Centre is not { } centre)
        {
            throw new OpacException("Metasearch.xml names no <centre> in its <thesaurus>.");
        }

        var client = new CentreClient(centre, installation.Search, installation.Store.Thesaurus);
        var report = await client.ExchangeAsync(invocation.Cancellation);

        var candidates = Plural.Of(report.Sent, "candidate");
        var changes = Plural.Of(report.Changed, "change");
        invocation.Terminal.Output.WriteLine(
            $"Sent {candidates}, and took over {changes}. This node agrees with the centre."
        );
        return ExitStatus.Done;
    }
}
