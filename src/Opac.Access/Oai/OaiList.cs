using System.Buffers.Text;
using System.Text.Json;
using NodaTime;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Oai;

/// <summary>
/// A list and how far it has come in each catalogue's change log. A token holds all of it, so it needs nothing on the server and never expires.
/// A record that changes meanwhile gets a higher number, and so is still to come.
/// </summary>
/// <param name="From">In seconds since 1970, like <paramref name="Before"/>.</param>
/// <param name="Places">For each catalogue that it has begun: the last number given, and the start of that change's token.</param>
internal sealed record OaiList(string Format, string? Set, long? From, long? Before, Dictionary<string, OaiList.LogPosition> Places)
{
    private const int RecordsAtOnce = 500, BytesAtOnce = 2 << 20, TokenLetters = 6;

    private static readonly JsonSerializerOptions Strict = new() { RespectNullableAnnotations = true, RespectRequiredConstructorParameters = true };

    public static OaiException BadToken => new("badResumptionToken", "The token is not one of this repository's, or its catalogue has been restored since. Start the list again.");

    public string ToToken() => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(this));

    /// <exception cref="OaiException">It is no token.</exception>
    public static OaiList Parse(string token)
    {
        try
        {
            static bool IsTime(long? seconds) => seconds is null or (> -62_135_596_801 and < 253_402_300_800);
            var list = JsonSerializer.Deserialize<OaiList>(Base64Url.DecodeFromChars(token), Strict);
            return list is not null && IsTime(list.From) && IsTime(list.Before) && !list.Places.ContainsValue(null!) ? list : throw BadToken;
        }
        catch (Exception fault) when (fault is FormatException or JsonException)
        {
            throw BadToken;
        }
    }

    /// <summary>The next records, after which <see cref="Places"/> stands.</summary>
    /// <exception cref="OaiException">A catalogue's history is no longer the one that the list began with.</exception>
    public (List<(string Set, DatedChange Change)> Records, bool HasMore) Advance(IEnumerable<LocalCatalogue> catalogues, Instant now)
    {
        var (records, bytes) = (new List<(string, DatedChange)>(), 0);
        foreach (var catalogue in catalogues)
        {
            using var connection = catalogue.Files.Store.Open();
            var (id, log) = (catalogue.Definition.Id, new DatedLog(connection, now));
            LogPosition At(long number) => new(number, string.Concat(log.TokenOf(number).Take(TokenLetters)));

            var after = Places.GetValueOrDefault(id) is { } place ? place == At(place.Number) ? place.Number : throw BadToken
                : From is { } from ? log.LastBefore(Instant.FromUnixTimeSeconds(from)) : 0;
            var last = after;
            var hasMore = false;
            foreach (var change in log.Between(after, Before is { } before ? log.LastBefore(Instant.FromUnixTimeSeconds(before)) : long.MaxValue, RecordsAtOnce + 1))
            {
                if (hasMore = records.Count == RecordsAtOnce || bytes >= BytesAtOnce)
                {
                    break;
                }

                records.Add((id, change));
                (last, bytes) = (change.Change.Number, bytes + (change.Change.Body?.Length ?? 0));
            }

            if (last != after)
            {
                Places[id] = At(last);
            }

            if (hasMore)
            {
                return (records, true);
            }
        }

        return (records, false);
    }

    public sealed record LogPosition(long Number, string Token);
}
