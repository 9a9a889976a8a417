using System.Globalization;
using Opac.Aggregation.Configuration;
using Opac.Aggregation.Searching;
using Opac.Import.Xml;
using Opac.Targets.Catalogue;
using Opac.Targets.Formats;

namespace Opac.Import.Harvest;

/// <summary>Reads a repository's list of records, from where the last harvest ended.</summary>
internal sealed class OaiHarvest(HarvestSettings.ByOai source, TargetDefinition catalogue, HarvestIntake intake, DateTimeOffset now)
{
    private const int MostRestarts = 3, MostFruitlessPages = 1000;

    // Building a list takes a repository longer than a search does.
    private const int TimeoutsOfPatience = 6;

    private readonly RecordFormats formats = new(catalogue.Mapping);

    public async Task<HarvestState> RunAsync(HarvestState state, CancellationToken cancellation)
    {
        using var client = new OaiClient(source, catalogue.Timeout * TimeoutsOfPatience, intake.Warn);
        var list = state.Unfinished;
        try
        {
            var (format, knowsSeconds) = await IdentifyAsync(client, cancellation);
            var (tokens, restarts, fruitless, pagesBeforeRestart) = (new HashSet<string>(), 0, 0, 0);
            do
            {
                var from = state.Since?.UtcDateTime.ToString(knowsSeconds ? "yyyy-MM-dd'T'HH:mm:ss'Z'" : "yyyy-MM-dd", CultureInfo.InvariantCulture);
                var page = await client.AskAsync(
                    list?.Token is { } token ? [("verb", "ListRecords"), ("resumptionToken", token)]
                        : [("verb", "ListRecords"), ("metadataPrefix", format), ("set", source.Set), ("from", from)],
                    state.Mark is null ? [] : new() { [OaiNames.MarkHeader] = state.Mark },
                    cancellation);
                if (state.Mark is not null && page.Http.Headers.ContainsKey(OaiNames.RewoundHeader))
                {
                    intake.Warn("rewound", "It has gone back to an earlier state, so all is fetched again.");
                    return await RefetchAsync(state, cancellation);
                }

                if (page.Error == "badResumptionToken" && list?.Token is not null && ++restarts <= MostRestarts)
                {
                    intake.Warn("restart", "Its resumption token has expired, so the list is read again.");
                    (list, fruitless, pagesBeforeRestart) = (list with { Token = null }, 0, Math.Max(pagesBeforeRestart, tokens.Count));
                    tokens.Clear();
                    continue;
                }

                var (news, next) = Take(page, format == RecordSchema.Lossless.Name);
                list = (list ?? new UnfinishedList(null, page.Date ?? now.AddDays(-1), page.Http.Headers.GetValueOrDefault(OaiNames.MarkHeader))) with { Token = next };
                if (next is null)
                {
                    return state with { Since = list.Began, Mark = list.Mark, Unfinished = null };
                }

                // Some servers keep their place themselves, and send one token throughout.
                fruitless = news > 0 ? 0 : fruitless + 1;
                if ((!tokens.Add(next) && news == 0) || fruitless > MostFruitlessPages + pagesBeforeRestart)
                {
                    list = null;
                    throw new TargetException("Its resumption token repeats, or brings nothing new, so its list would never end.");
                }
            }
            while (true);
        }
        catch (TargetException fault)
        {
            return state with { Unfinished = list, Trouble = Secrets.Masked(fault.Message) };
        }
    }

    // If it breaks off, the old mark stays, and the next harvest starts the same way.
    private async Task<HarvestState> RefetchAsync(HarvestState before, CancellationToken cancellation)
    {
        intake.IsFull = true;
        var after = await RunAsync(new HarvestState { Version = before.Version }, cancellation);
        return after.Trouble is null ? after : before with { Unfinished = null, Trouble = after.Trouble };
    }

    private async Task<(string Format, bool KnowsSeconds)> IdentifyAsync(OaiClient client, CancellationToken cancellation)
    {
        var answer = await client.AskAsync([("verb", "Identify")], [], cancellation);
        var isLossless = answer.Http.Headers.ContainsKey(OaiNames.NodeHeader) && catalogue.Mapping.All(rule => rule.From.Length == 0);
        var granularity = OaiRecord.Child(OaiRecord.Child(answer.Root, "Identify"), "granularity")?.Value ?? "";
        return (source.Format ?? (isLossless ? RecordSchema.Lossless.Name : "oai_dc"), granularity.Contains("hh", StringComparison.Ordinal));
    }

    /// <returns>How many of its records this harvest had not seen, and its token.</returns>
    private (int News, string? Token) Take(OaiAnswer page, bool isLossless)
    {
        if (page.Error == "noRecordsMatch")
        {
            return (0, null);
        }

        // A copy of one catalogue keeps its identifiers, and a copy of a whole node names them as a peer does.
        string Identify(string header) => isLossless && OaiNames.Parse(header) is var (set, identifier) ? (source.Set == "" ? $"{set}/" : "") + identifier : header;
        var records = page.Error is not null ? throw page.AsFailure() : OaiRecord.Child(page.Root, "ListRecords") ?? throw new TargetException("Its answer has no list of records.");
        var news = records.Elements().Where(record => record.Name.LocalName == "record").ToList()
            .Count(record => intake.Take(OaiRecord.Read(record, 0, formats, keepsRawValues: false, Identify) ?? new Reading(0) { Rejection = "it has no header." }));
        return (news, OaiRecord.Child(records, "resumptionToken")?.Value.Trim() is { Length: > 0 } token ? token : null);
    }
}
