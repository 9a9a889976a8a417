using System.Buffers.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using NodaTime;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Oai;

/// <summary>
/// A list of records, and how far it has come in each catalogue's change log. A record that changes meanwhile gets a
/// higher number, and so is still to come.
/// </summary>
/// <remarks>
/// A resumption token is this record as JSON, so it needs nothing on the server and never expires. Harvesters keep
/// tokens, so the names in it must not change.
/// </remarks>
/// <param name="Format">The metadata prefix.</param>
/// <param name="From">The list has the changes from this time on, in seconds since 1970.</param>
/// <param name="Before">The list has the changes before this time, in seconds since 1970.</param>
/// <param name="Positions">The last change that was given of each catalogue, by its id.</param>
internal sealed record OaiList(
    string Format,
    string? Set,
    long? From,
    long? Before,
    [property: JsonPropertyName("Places")] Dictionary<string, OaiList.LogPosition> Positions
)
{
    private const int TokenPrefixLength = 6;

    // These are the first second of the year 1, and the last of the year 9999.
    private const long MinSeconds = -62_135_596_800;
    private const long MaxSeconds = 253_402_300_799;

    private static readonly JsonSerializerOptions StrictJson = new()
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>Begins the list that a request without a resumption token asks for.</summary>
    public static OaiList Begin(OaiRequest request)
    {
        var from = request.From?.ToUnixTimeSeconds();
        var before = request.Before?.ToUnixTimeSeconds();
        return new OaiList(request.MetadataPrefix!, request.Set, from, before, Positions: []);
    }

    /// <exception cref="OaiException">The text is no resumption token of this repository.</exception>
    public static OaiList Resume(string token)
    {
        OaiList? list;
        try
        {
            list = JsonSerializer.Deserialize<OaiList>(Base64Url.DecodeFromChars(token), StrictJson);
        }
        catch (Exception exception) when (exception is FormatException or JsonException)
        {
            throw OaiException.BadResumptionToken();
        }

        if (list is null || !IsValidTime(list.From) || !IsValidTime(list.Before) || list.Positions.ContainsValue(null!))
        {
            throw OaiException.BadResumptionToken();
        }

        return list;
    }

    public string ToToken() => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(this));

    /// <summary>Whether the list has the records of a catalogue.</summary>
    public bool Includes(IHarvestable catalogue) =>
        Set is null || catalogue.Definition.Id.Equals(Set, StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads the next page, and moves <see cref="Positions"/> past it.</summary>
    /// <exception cref="OaiException">A catalogue's history is no longer the one that the list began with.</exception>
    public OaiPage ReadNextPage(IEnumerable<IHarvestable> catalogues, Instant now)
    {
        var page = new OaiPage();
        foreach (var catalogue in catalogues)
        {
            using var log = catalogue.OpenDatedLog(now);
            FillPage(page, catalogue.Definition.Id, log);
            if (page.HasMore)
            {
                break;
            }
        }

        return page;
    }

    private static bool IsValidTime(long? seconds) => seconds is null or (>= MinSeconds and <= MaxSeconds);

    private static LogPosition ReadPosition(IDatedLog log, long number)
    {
        var token = log.FindImportToken(number);
        return new LogPosition(number, token[..Math.Min(token.Length, TokenPrefixLength)]);
    }

    private static long FindLastNumberBefore(IDatedLog log, long seconds) =>
        log.FindLastNumberBefore(Instant.FromUnixTimeSeconds(seconds));

    private void FillPage(OaiPage page, string catalogueId, IDatedLog log)
    {
        var startNumber = FindStartNumber(catalogueId, log);
        var endNumber = Before is { } before ? FindLastNumberBefore(log, before) : long.MaxValue;
        var lastGivenNumber = startNumber;

        // One change more than a page can take shows whether the list goes on.
        foreach (var (change, time) in log.ReadChanges(startNumber, endNumber, OaiPage.MaxItems + 1))
        {
            if (!page.TryAdd(new OaiItem(catalogueId, change, time)))
            {
                break;
            }

            lastGivenNumber = change.Number;
        }

        if (lastGivenNumber != startNumber)
        {
            Positions[catalogueId] = ReadPosition(log, lastGivenNumber);
        }
    }

    /// <summary>Finds the number of the change after which the list goes on in a catalogue.</summary>
    private long FindStartNumber(string catalogueId, IDatedLog log)
    {
        if (!Positions.TryGetValue(catalogueId, out var position))
        {
            return From is { } from ? FindLastNumberBefore(log, from) : 0;
        }

        if (position != ReadPosition(log, position.Number))
        {
            throw OaiException.BadResumptionToken();
        }

        return position.Number;
    }

    /// <summary>A change in one history of a catalogue.</summary>
    /// <param name="Token">The start of the token of the change's import, which a restore would alter.</param>
    public sealed record LogPosition(long Number, string Token);
}
