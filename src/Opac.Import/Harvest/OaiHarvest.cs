using System.Globalization;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Import.Files.Xml;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Formats;

namespace Opac.Import.Harvest;

/// <summary>Reads a repository's list of records, from where the last harvest ended.</summary>
internal sealed class OaiHarvest(HarvestSettings.ByOai source, TargetDefinition catalogue, HarvestWriter intake, DateTimeOffset now)
{
    private const int MostRestarts = 3, MostFruitlessPages = 1000;

    // Building a list takes a repository longer than a search does.
    private const int TimeoutsOfPatience = 6;

    private readonly RecordFormats formats = new(catalogue.Mapping);
    private long received, announced;

    public async Task<HarvestState> RunAsync(HarvestState state, CancellationToken cancellation)
    {
        using var client = new OaiClient(source, catalogue.Timeout * TimeoutsOfPatience, intake.Warn);
        var list = state.Unfinished;
        received = list?.Received ?? 0;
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
                if (page.Error == "noRecordsMatch" && list?.Token is null)
                {
                    await RequireSetAsync(client, page, cancellation);
                }

                if (state.Mark is not null && page.Http.Headers.ContainsKey(OaiNames.RewoundHeader))
                {
                    intake.Warn("rewound", "It was restored, or offers other catalogues than before, so all is fetched again.");
                    return await RefetchAsync(state, cancellation);
                }

                if (page.Error is "badResumptionToken" or "noRecordsMatch" && list?.Token is not null)
                {
                    (restarts, received) = (restarts < MostRestarts ? restarts + 1 : throw page.AsFailure(), 0);
                    intake.Warn("restart", "Its resumption token has expired, so the list is read again.");
                    (list, fruitless, pagesBeforeRestart) = (list with { Token = null }, 0, Math.Max(pagesBeforeRestart, tokens.Count));
                    tokens.Clear();
                    continue;
                }

                var (news, next) = Take(page, format == OpacRecord.Name);
                list = (list ?? new UnfinishedList(null, page.Date ?? now.AddDays(-1), page.Http.Headers.GetValueOrDefault(OaiNames.MarkHeader))) with { Token = next };
                if (next is null)
                {
                    // The size may be an estimate, so a list that ends the same way twice is believed.
                    var shortfall = received < announced ? FormattableString.Invariant($"Its list ended after {received:N0} of the {announced:N0} records that it announced.") : null;
                    return shortfall is not null && (shortfall != state.Shortfall || intake.IsFull)
                        ? state with { Unfinished = null, Shortfall = shortfall, Trouble = shortfall }
                        : state with { Since = list.Began, Mark = list.Mark, Unfinished = null, Shortfall = null };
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
            return state with { Unfinished = list is null ? null : list with { Received = received }, Trouble = Secrets.Masked(fault.Message) };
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
        var isLossless = answer.Http.Headers.ContainsKey(OaiNames.NodeHeader);
        var granularity = answer.Root.Child("Identify").Child("granularity")?.Value ?? "";
        return (source.Format ?? (isLossless ? OpacRecord.Name : "oai_dc"), granularity.Contains("hh", StringComparison.Ordinal));
    }

    // The protocol answers for a set that does not exist as it does for one without news.
    private async Task RequireSetAsync(OaiClient client, OaiAnswer empty, CancellationToken cancellation)
    {
        var mark = empty.Http.Headers.GetValueOrDefault(OaiNames.MarkHeader);
        var sets = mark is null && source.Set != "" ? (await client.AskAsync([("verb", "ListSets")], [], cancellation)).Root.Child("ListSets") : null;
        var isUnlisted = sets is { HasElements: true } && string.IsNullOrWhiteSpace(sets.Child("resumptionToken")?.Value)
            && !sets.Elements().Any(set => $"{set.Child("setSpec")?.Value.Trim()}:".StartsWith(source.Set + ":", StringComparison.Ordinal));
        if (mark == "-" || isUnlisted)
        {
            throw new TargetException($"It has no {(source.Set == "" ? "catalogue" : $"set '{source.Set}'")}, or none that this user may read.");
        }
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
        var records = page.Error is not null ? throw page.AsFailure() : page.Root.Child("ListRecords") ?? throw new TargetException("Its answer has no list of records.");
        var listed = records.Elements().Where(record => record.Name.LocalName == "record").ToList();
        received += listed.Count;
        announced = long.TryParse(records.Child("resumptionToken")?.Attribute("completeListSize")?.Value, CultureInfo.InvariantCulture, out var size) ? size : announced;
        var news = listed.Count(record => intake.Take(OaiRecord.Read(record, 0, formats, keepsRawValues: false, Identify) ?? new ReadResult(0) { Rejection = "it has no header." }));
        return (news, records.Child("resumptionToken")?.Value.Trim() is { Length: > 0 } token ? token : null);
    }
}
