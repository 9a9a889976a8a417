using System.Formats.Asn1;
using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>Search, Present, Scan and Delete. A result set is its query, asked again for each Present, so it holds no records and no rights.</summary>
internal sealed class Z3950Searches
{
    private const int MostResultSets = 100, RecordsAtOnce = 200;
    private const int Success = 0, CutBySize = 2, CutByTrouble = 4, Failure = 5;

    private readonly OrderedDictionary<string, (Query Query, string[] Targets)> resultSets = [];

    public bool IsVersion3 { get; set; }

    /// <summary>A response has no further record once it would pass this size.</summary>
    public int MessageBytes { get; set; }

    public async Task<byte[]?[]> SearchAsync(BerValue request, SearchService search, Caller caller, CancellationToken cancellation)
    {
        var name = request.Required(17).Text;
        byte[]?[] Counts(long total, int returned, bool isDone) => [Ber.Number(23, total), Ber.Number(24, returned), Ber.Number(25, returned + 1), Ber.Flag(22, isDone)];
        try
        {
            if (name.Length > 200 || (request.Required(16).Number == 0 && resultSets.ContainsKey(name)))
            {
                throw new Bib1Exception(name.Length > 200 ? 128 : 21, CleanText.Excerpt(name));
            }

            var targets = Targets(request.Required(18), search, caller);
            Query Earlier(string other) => Named(other) is var set && set.Targets.SequenceEqual(targets) ? set.Query : throw new Bib1Exception(23, "That result set is of other databases.");
            var query = new RpnReader(search.Settings.Elements, Earlier).Read(request.Required(21));
            var (small, large, medium) = (request.Required(13).Number, request.Required(14).Number, request.Required(15).Number);
            var asked = new SearchRequest(query, caller) { Targets = targets, Limit = (int)Math.Clamp(Math.Max(small, medium), 0, RecordsAtOnce), KeepsDuplicates = true };
            var result = await search.SearchAsync(asked, cancellation);
            Keep(name, query, targets);

            // The search counts as failed unless every archive answered in full. What the others found can still be presented.
            if (!result.IsComplete)
            {
                return [.. Counts(result.Total ?? 0, 0, isDone: false), Ber.Number(26, result.Total is null ? 3 : 1), Diagnostics(TroublesOf(result))];
            }

            var total = result.Total ?? 0;
            var (sent, status, records) = Records(
                [.. result.Records.Take((int)Math.Clamp(total <= small ? total : total < large ? medium : 0, 0, RecordsAtOnce))], request, request[total <= small ? 100 : 101]);
            return [.. Counts(total, sent, isDone: true), Ber.Number(27, status), records];
        }
        catch (Exception fault) when (Bib1Exception.Of(fault) is { } refusal)
        {
            resultSets.Remove(request.Required(16).Number == 0 ? "" : name);
            return [.. Counts(0, 0, isDone: false), Ber.Number(26, 3), Diagnostics([refusal])];
        }
    }

    public async Task<byte[]?[]> PresentAsync(BerValue request, SearchService search, Caller caller, CancellationToken cancellation)
    {
        var (start, count) = (request.Required(30).Number, request.Required(29).Number);
        try
        {
            var (query, targets) = Named(request.Required(31).Text);
            var result = start is < 1 or > int.MaxValue - RecordsAtOnce || count < 0 ? null : await search.SearchAsync(
                new SearchRequest(query, caller) { Targets = targets, Offset = (int)start - 1, Limit = (int)Math.Min(count, RecordsAtOnce), KeepsDuplicates = true, IsRepeat = true },
                    cancellation);
            if (result is null || (result.Records.Count == 0 && count > 0))
            {
                throw result is { IsComplete: false } ? TroublesOf(result)[0] : new Bib1Exception(13, $"{start}");
            }

            var (sent, status, records) = Records(result.Records, request, request[19]);
            status = status != Success || sent == Math.Min(count, result.Total - start + 1 ?? 0) && result.IsComplete ? status : result.IsComplete ? CutBySize : CutByTrouble;
            return [Ber.Number(24, sent), Ber.Number(25, start + sent), Ber.Number(27, status), records];
        }
        catch (Exception fault) when (Bib1Exception.Of(fault) is { } refusal)
        {
            return [Ber.Number(24, 0), Ber.Number(25, 0), Ber.Number(27, Failure), Diagnostics([refusal])];
        }
    }

    public async Task<byte[]?[]> ScanAsync(BerValue request, SearchService search, Caller caller, CancellationToken cancellation)
    {
        byte[]? Faults(IEnumerable<Bib1Exception> faults) => faults.Any() ? Ber.Tagged(2, faults.Select(fault => Ber.Sequence(fault.Parts(IsVersion3)))) : null;
        try
        {
            RpnTerm.RequireBib1(request.Universal(UniversalTagNumber.ObjectIdentifier));
            var (term, count, position) = (new RpnTerm(request.Required(102), search.Settings.Elements), request.Required(6).Number, request[7]?.Number ?? 1);
            var refusal = request[5] is { Number: not 0 } ? new Bib1Exception(205, "")
                : count is < 0 or > Limits.PageSize ? new Bib1Exception(1029, $"{Limits.PageSize}")
                : position < 0 || position > count + 1 ? new Bib1Exception(233, $"{position}")
                : term.Elements[0] is { IsDate: true } ? new Bib1Exception(232, "Dates cannot be scanned.") : null;
            var scan = refusal is not null ? throw refusal
                : await search.BrowseServiceFor(Targets(request.Required(3), search, caller), caller).ScanAsync(term.Elements[0], term.Text, (int)position, (int)count, cancellation);
            var entries = scan.Terms.Select(one => Ber.Tagged(1, Ber.Text(45, one.Text), Ber.Number(2, one.Count)));
            return
            [
                Ber.Number(3, 0), Ber.Number(4, scan.MissingArchives.Count > 0 ? scan.Terms.Count == 0 ? 6 : 4 : scan.Terms.Count < count ? 5 : 0), Ber.Number(5, scan.Terms.Count),
                Ber.Number(6, scan.Position), Ber.Tagged(7, Ber.Tagged(1, entries), Faults(scan.MissingArchives.Select(one => new Bib1Exception(one.Archive.IsLive ? 232 : 109, one.Reason)))),
            ];
        }
        catch (Exception fault) when (Bib1Exception.Of(fault) is { } refusal)
        {
            return [Ber.Number(4, 6), Ber.Number(5, 0), Ber.Tagged(7, Faults([refusal]))];
        }
    }

    public byte[]?[] Delete(BerValue request)
    {
        List<string> names = request.Required(32).Number == 1 ? [.. resultSets.Keys] : [.. request.Universal(UniversalTagNumber.Sequence)?.Children.Select(name => name.Text) ?? []];
        return [Ber.Number(0, names.Count(resultSets.Remove) == names.Count ? 0 : 9)];
    }

    private static List<Bib1Exception> TroublesOf(SearchResult result) => [.. result.Outcomes.Where(outcome => outcome.Status != TargetStatus.Ok).Select(Bib1Exception.Of)];

    // Clients that name no database send "Default", which stands for all archives unless one has that id.
    private static string[] Targets(BerValue names, SearchService search, Caller caller) =>
        names.Children.Select(name => name.Text).ToList() is var given && given is [var only] && only.Equals("Default", StringComparison.OrdinalIgnoreCase)
        && !search.TargetsFor(caller).Any(target => target.Id.Equals(only, StringComparison.OrdinalIgnoreCase))
            ? []
            : [.. search.GetArchives(given, caller).Select(archive => archive.Definition.Id)];

    private (Query Query, string[] Targets) Named(string name) => resultSets.TryGetValue(name, out var set) ? set : throw new Bib1Exception(30, CleanText.Excerpt(name));

    // Clients number their sets without end, so the oldest gives way.
    private void Keep(string name, Query query, string[] targets)
    {
        resultSets.Remove(name);
        resultSets[name] = (query, targets);
        if (resultSets.Count > MostResultSets)
        {
            resultSets.RemoveAt(0);
        }
    }

    private byte[] Diagnostics(List<Bib1Exception> faults) =>
        faults.Count > 1 && IsVersion3 ? Ber.Tagged(205, faults.Select(fault => Ber.Sequence(fault.Parts(IsVersion3)))) : Ber.Tagged(130, faults[0].Parts(IsVersion3));

    private (int Sent, int Status, byte[]? Records) Records(IReadOnlyList<FoundRecord> found, BerValue request, BerValue? elements)
    {
        if (found.Count == 0)
        {
            return (0, Success, null);
        }

        try
        {
            var (write, size) = (RecordSyntax.For(request[104]?.Oid, elements?[0]?.Text), 0);
            var records = found.Select(one => Ber.Sequence(Ber.Text(0, one.Target.Id), Ber.Tagged(1, Ber.Tagged(1, write(one)))))
                .TakeWhile((record, index) => (size += record.Length) <= MessageBytes || index == 0).ToList();
            return (records.Count, records.Count < found.Count ? CutBySize : Success, Ber.Tagged(28, records));
        }
        catch (Bib1Exception refusal)
        {
            return (0, Failure, Diagnostics([refusal]));
        }
    }
}
