using System.Globalization;
using System.Xml.Linq;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Import.Files;
using Opac.Import.Files.Xml;
using Opac.Targets.Catalogue.Settings;
using Opac.Targets.Formats;

namespace Opac.Import.Harvest;

/// <summary>Harvests a repository of OAI-PMH: it reads its list of records from where the last harvest ended.</summary>
internal sealed class OaiHarvest(
    HarvestSettings.ByOai source,
    TargetDefinition catalogue,
    HarvestWriter writer,
    DateTimeOffset startedAt
) : IHarvest
{
    // Building a list takes a repository longer than a search does, so it gets a multiple of the archive's time-out.
    private const int TimeoutFactor = 6;

    // An Opac sends this as its mark if it has no catalogue to list.
    private const string MarkOfNoCatalogue = "-";

    // A repository's servers may differ a little in their clocks.
    private static readonly TimeSpan MaxClockLead = TimeSpan.FromHours(1);

    private readonly RecordFormats formats = new(catalogue.Mapping);

    // The latest completeListSize that the repository has sent.
    private long announcedCount;

    public async Task<HarvestState> RunAsync(HarvestState state, CancellationToken cancellation)
    {
        using var client = new OaiClient(source, catalogue.Timeout * TimeoutFactor, writer.Warn);
        var cursor = new OaiListCursor(state.Unfinished);
        try
        {
            return await ReadListAsync(client, cursor, state, cancellation);
        }
        catch (TargetException exception)
        {
            return state with { Unfinished = cursor.Checkpoint, Failure = Secrets.Mask(exception.Message) };
        }
    }

    private async Task<HarvestState> ReadListAsync(
        OaiClient client,
        OaiListCursor cursor,
        HarvestState state,
        CancellationToken cancellation
    )
    {
        var repository = await IdentifyAsync(client, cancellation);
        if (state.Since > repository.Now + MaxClockLead)
        {
            writer.Warn(
                "clock",
                $"At the last harvest of '{catalogue.Id}' its source's clock was ahead, so all is read again."
            );
            return await RunAsync(state with { Since = null, Unfinished = null }, cancellation);
        }

        while (true)
        {
            var isFirstPage = cursor.ResumptionToken is null;
            var page = await client.SendAsync(CreateListRequest(repository, cursor, state), cancellation);
            if (isFirstPage && page.ErrorCode == OaiAnswer.NoRecordsMatch)
            {
                await CheckSetExistsAsync(client, page, cancellation);
            }

            if (state.Mark is not null && page.IsRewound)
            {
                return await FetchAllAgainAsync(state, cancellation);
            }

            if (!isFirstPage && page.ErrorCode is OaiAnswer.BadResumptionToken or OaiAnswer.NoRecordsMatch)
            {
                RestartList(cursor, page);
                continue;
            }

            var stored = StorePage(page, repository, cursor);
            var list = cursor.EnsureBegun(page.ResponseDate ?? startedAt.AddDays(-1), page.Mark);
            if (stored.NextToken is null)
            {
                return FinishList(state, list, cursor.ReceivedCount);
            }

            cursor.Advance(stored.NextToken, stored.HadNews);
        }
    }

    private async Task<Repository> IdentifyAsync(OaiClient client, CancellationToken cancellation)
    {
        var answer = await client.SendAsync(new OaiRequest("Identify"), cancellation);

        // Another Opac offers a format of its own, which loses nothing.
        var metadataPrefix = source.MetadataPrefix ?? (answer.IsFromOpac ? OpacRecord.Name : "oai_dc");
        var granularity = answer.Root.FindChild("Identify").FindChild("granularity")?.Value ?? "";
        var knowsSeconds = granularity.Contains("hh", StringComparison.Ordinal);
        var datePattern = knowsSeconds ? "yyyy-MM-dd'T'HH:mm:ss'Z'" : "yyyy-MM-dd";
        return new Repository(metadataPrefix, datePattern, answer.ResponseDate ?? startedAt);
    }

    private OaiRequest CreateListRequest(Repository repository, OaiListCursor cursor, HarvestState state)
    {
        var request = new OaiRequest("ListRecords") { Mark = state.Mark };
        if (cursor.ResumptionToken is { } token)
        {
            return request with { ResumptionToken = token };
        }

        var from = state.Since?.UtcDateTime.ToString(repository.DatePattern, CultureInfo.InvariantCulture);
        return request with { MetadataPrefix = repository.MetadataPrefix, Set = source.Set, From = from };
    }

    // The protocol gives the same answer for a set that does not exist as for one without news.
    private async Task CheckSetExistsAsync(OaiClient client, OaiAnswer emptyList, CancellationToken cancellation)
    {
        var isMissing = emptyList.Mark == MarkOfNoCatalogue;
        if (emptyList.Mark is null && source.Set != "")
        {
            var answer = await client.SendAsync(new OaiRequest("ListSets"), cancellation);
            isMissing = ProvesSetMissing(answer.Root.FindChild("ListSets"));
        }

        if (isMissing)
        {
            var wanted = source.Set == "" ? "catalogue" : $"set '{source.Set}'";
            throw new TargetException($"It has no {wanted}, or none that this user may read.");
        }
    }

    // Only a list of sets that is whole on its first page can prove that one is missing.
    private bool ProvesSetMissing(XElement? sets)
    {
        if (sets is not { HasElements: true } || ReadResumptionToken(sets) is not null)
        {
            return false;
        }

        return !sets.Elements().Any(IsWantedSetOrSubset);
    }

    private bool IsWantedSetOrSubset(XElement set)
    {
        var setSpec = set.FindChild("setSpec")?.Value.Trim();
        return $"{setSpec}:".StartsWith($"{source.Set}:", StringComparison.Ordinal);
    }

    // If this breaks off, the old mark stays, so that the next harvest starts the same way.
    private async Task<HarvestState> FetchAllAgainAsync(HarvestState before, CancellationToken cancellation)
    {
        writer.Warn(
            "rewound",
            $"The source of '{catalogue.Id}' was restored, or offers other catalogues than before, so all is fetched again."
        );
        writer.IsFull = true;
        var after = await RunAsync(new HarvestState { Version = before.Version }, cancellation);
        return after.Failure is null ? after : before with { Unfinished = null, Failure = after.Failure };
    }

    private void RestartList(OaiListCursor cursor, OaiAnswer page)
    {
        if (!cursor.TryRestart())
        {
            throw page.ToException();
        }

        writer.Warn("restart", "Its resumption token has expired, so the list is read again.");
    }

    private StoredPage StorePage(OaiAnswer page, Repository repository, OaiListCursor cursor)
    {
        if (page.ErrorCode == OaiAnswer.NoRecordsMatch)
        {
            return new StoredPage(HadNews: false, NextToken: null);
        }

        if (page.ErrorCode is not null)
        {
            throw page.ToException();
        }

        var list = page.Root.FindChild("ListRecords")
            ?? throw new TargetException("Its answer has no list of records.");
        var records = list.Elements().Where(element => element.Name.LocalName == "record").ToList();
        cursor.ReceivedCount += records.Count;

        var listSize = list.FindChild("resumptionToken")?.Attribute("completeListSize")?.Value;
        if (long.TryParse(listSize, CultureInfo.InvariantCulture, out var count))
        {
            announcedCount = count;
        }

        var hadNews = false;
        foreach (var record in records)
        {
            hadNews |= writer.Write(ReadRecord(record, repository));
        }

        return new StoredPage(hadNews, ReadResumptionToken(list));
    }

    private ReadResult ReadRecord(XElement record, Repository repository)
    {
        Func<string, string> translateIdentifier =
            repository.MetadataPrefix == OpacRecord.Name ? TranslateOpacIdentifier : identifier => identifier;
        return OaiRecord.Read(record, number: 0, formats, keepsRawValues: false, translateIdentifier)
            ?? ReadResult.Rejected(number: 0, "it has no header.");
    }

    // A copy of one catalogue keeps its identifiers, and a copy of a whole node names them as a peer does.
    private string TranslateOpacIdentifier(string oaiIdentifier)
    {
        if (OaiNames.ParseIdentifier(oaiIdentifier) is not { } parsed)
        {
            return oaiIdentifier;
        }

        return source.Set == "" ? $"{parsed.Set}/{parsed.Identifier}" : parsed.Identifier;
    }

    private static string? ReadResumptionToken(XElement list)
    {
        var token = list.FindChild("resumptionToken")?.Value.Trim();
        return string.IsNullOrEmpty(token) ? null : token;
    }

    private HarvestState FinishList(HarvestState state, UnfinishedList list, long receivedCount)
    {
        if (receivedCount < announcedCount)
        {
            var earlyEnd = FormattableString.Invariant(
                $"Its list ended after {receivedCount:N0} of the {announcedCount:N0} records that it announced."
            );

            // The size may be an estimate, so a list that ends the same way twice is believed, unless records would
            // be deleted on its word.
            if (earlyEnd != state.EarlyEnd || writer.IsFull)
            {
                return state with { Unfinished = null, EarlyEnd = earlyEnd, Failure = earlyEnd };
            }
        }

        return state with
        {
            Since = list.Began,
            Mark = list.Mark,
            Unfinished = null,
            EarlyEnd = null,
        };
    }

    /// <summary>How a repository is asked for its records.</summary>
    /// <param name="DatePattern">The pattern of a date at the finest granularity that the repository knows.</param>
    /// <param name="Now">The time by the repository's clock.</param>
    private sealed record Repository(string MetadataPrefix, string DatePattern, DateTimeOffset Now);

    /// <param name="HadNews">Whether the page had a record that this harvest had not seen.</param>
    /// <param name="NextToken">The token for the next page, or null if this was the last.</param>
    private sealed record StoredPage(bool HadNews, string? NextToken);
}
