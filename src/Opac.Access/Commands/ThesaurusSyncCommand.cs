using Opac.Aggregation;
using Opac.Aggregation.Text;
using Opac.Import.Vocabularies;

namespace Opac.Access.Commands;

internal sealed class ThesaurusSyncCommand() : OpacCommand("sync", "Send candidates to the network's centre, and take over its decisions")
{
    public override async Task<ExitStatus> RunAsync(Invocation run)
    {
        using var installation = run.OpenInstallation();
        var centre = installation.Site.Settings.Thesaurus.Centre ?? throw new OpacException("Metasearch.xml names no <centre> in its <thesaurus>.");
        var (sent, changed) = await new CentreClient(centre, installation.Search, installation.Store.Thesaurus).ExchangeAsync(run.Cancellation);
        run.Terminal.Output.WriteLine($"Sent {Plural.Of(sent, "candidate")}, and took over {Plural.Of(changed, "change")}. This node agrees with the centre.");
        return ExitStatus.Done;
    }
}
