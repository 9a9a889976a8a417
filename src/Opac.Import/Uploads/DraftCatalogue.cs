using Opac.Aggregation.Configuration.Editing;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue;

namespace Opac.Import.Uploads;

/// <summary>A catalogue as an upload's draft describes it, opened apart from the one that is being served.</summary>
internal sealed class DraftCatalogue(LocalCatalogue catalogue, CheckedDraft check) : IDisposable
{
    public LocalCatalogue Catalogue => catalogue;

    /// <summary>The site's elements, to which the catalogue's fields can be mapped.</summary>
    public ElementSet Elements => check.Configuration.Site.Elements;

    /// <summary>Throws if the draft has errors. Some errors still let the catalogue be opened.</summary>
    /// <exception cref="ConfigurationException">The draft has errors.</exception>
    public void RequireValid()
    {
        if (check.Errors.Count > 0)
        {
            throw new ConfigurationException(check.Errors);
        }
    }

    public void Dispose() => catalogue.Dispose();
}
