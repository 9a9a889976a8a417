using NodaTime;
using Opac.Import.Harvest;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Oai;

/// <summary>
/// Tells a harvesting Opac where the change logs stand, and whether they have passed the marks that it sends back.
/// Dates cannot tell it of records that a restore has taken away, or of a whole catalogue that has come or gone.
/// </summary>
/// <param name="catalogues">The catalogues that are being listed.</param>
/// <param name="isWholeRepository">Whether the list names no set.</param>
internal sealed class OaiMarkExchange(List<IHarvestable> catalogues, bool isWholeRepository, Instant now)
{
    private const string NoMarks = "-";

    public void WriteHeaders(HttpContext http)
    {
        var marks = catalogues.Select(FormatMark).DefaultIfEmpty(NoMarks);
        http.Response.Headers[OaiNames.MarkHeader] = string.Join(',', marks);

        if (http.Request.Headers.TryGetValue(OaiNames.MarkHeader, out var header) && IsRewound(header.ToString()))
        {
            http.Response.Headers[OaiNames.RewoundHeader] = "1";
        }
    }

    private static List<SentMark> ParseMarks(string header)
    {
        var marks = new List<SentMark>();
        foreach (var entry in header.Split(','))
        {
            if (entry.Split(':', 2) is [var catalogueId, var mark])
            {
                marks.Add(new SentMark(catalogueId, LogMark.TryParse(mark)));
            }
        }

        return marks;
    }

    private string FormatMark(IHarvestable catalogue)
    {
        using var log = catalogue.OpenDatedLog(now);
        return $"{catalogue.Definition.Id}:{log.Head}";
    }

    /// <summary>Whether the harvester has to start again, because what it saw is not the past of this list.</summary>
    private bool IsRewound(string header)
    {
        var sentMarks = ParseMarks(header);
        if (!sentMarks.TrueForAll(HasPassed))
        {
            return true;
        }

        var seenIds = sentMarks.Select(sent => sent.CatalogueId).ToHashSet();
        return catalogues.Exists(catalogue => !seenIds.Contains(catalogue.Definition.Id));
    }

    private bool HasPassed(SentMark sent)
    {
        var catalogue = catalogues.Find(candidate => candidate.Definition.Id == sent.CatalogueId);
        if (catalogue is null)
        {
            // In the whole repository, the catalogue has gone. In the list of one set, its mark does not count.
            return !isWholeRepository;
        }

        if (sent.Mark is null)
        {
            return false;
        }

        using var log = catalogue.OpenDatedLog(now);
        return log.HasPassed(sent.Mark);
    }

    /// <summary>An entry of the harvester's header. Its mark is null if it is malformed.</summary>
    private sealed record SentMark(string CatalogueId, LogMark? Mark);
}
