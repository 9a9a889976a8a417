using System.Formats.Asn1;
using System.Net;
using Opac.Access.Runtime;
using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>One association: who has signed in, and their result sets. The numbers are the tags of Z39.50-1995's ASN.1. One request at a time.</summary>
internal sealed class Z3950Session(SiteReloader reloader, PasswordVerifier passwords, IPAddress? client)
{
    private const int ScanTag = 35, DeleteTag = 26, Negotiation = 17;
    private const string Charsets = "1.2.840.10003.15.3", Utf8 = "1.0.10646.1.0.8";

    // Search, present, delete, scan and named result sets.
    private static readonly int[] Options = [0, 1, 2, 7, 14];

    private readonly Z3950Searches searches = new();
    private (string Name, string Password)? credentials;

    public bool IsOpen { get; private set; }

    public static byte[] Close(int reason, string text) => Ber.Tagged(Z3950Requests.CloseTag, Ber.Number(211, reason), Ber.Text(3, text));

    /// <summary>After an answer that leaves <see cref="IsOpen"/> false, the connection ends.</summary>
    /// <exception cref="InvalidDataException">The request is malformed, or out of turn.</exception>
    public async Task<byte[]> AnswerAsync(BerValue request, CancellationToken cancellation)
    {
        if (request.Tag == Z3950Requests.CloseTag || IsOpen == (request.Tag == Z3950Requests.InitTag))
        {
            IsOpen = false;
            return request.Tag == Z3950Requests.CloseTag ? Close(0, "Goodbye.") : throw new InvalidDataException("Init has to come first, and once");
        }

        var (search, reference) = (reloader.Current.Search, request[2] is { } id ? Ber.Bytes(2, id.Bytes) : null);
        if (!IsOpen)
        {
            return Ber.Tagged(request.Tag + 1, [reference, .. await InitAsync(request, search, cancellation)]);
        }

        // Rights are read anew for each request, as over HTTP.
        if ((await SignInAsync(search, cancellation)).Caller is not { } caller)
        {
            IsOpen = false;
            return Close(5, "The account no longer has access.");
        }

        return Ber.Tagged(request.Tag + 1, [reference, .. request.Tag switch
        {
            Z3950Requests.SearchTag => await searches.SearchAsync(request, search, caller, cancellation),
            Z3950Requests.PresentTag => await searches.PresentAsync(request, search, caller, cancellation),
            ScanTag => await searches.ScanAsync(request, search, caller, cancellation),
            DeleteTag => searches.Delete(request),
            _ => throw new InvalidDataException($"the service [{request.Tag}] is not offered"),
        }]);
    }

    private static bool Has(BerValue bits, int bit) => bits.Bytes.Length > 1 + (bit / 8) && (bits.Bytes.Span[1 + (bit / 8)] & (0x80 >> (bit % 8))) != 0;

    // As an OtherInformation with one externally defined part.
    private static byte[] OtherInformation(string oid, byte[] value) => Ber.Tagged(201, Ber.Sequence(Ber.Tagged(4, Ber.Oid(oid), Ber.Tagged(0, value))));

    private async Task<byte[]?[]> InitAsync(BerValue request, SearchService search, CancellationToken cancellation)
    {
        credentials = request[7]?.Children switch
        {
            [{ Tag: (int)UniversalTagNumber.Sequence } idPass] when idPass[1] is not null || idPass[2] is not null => (idPass[1]?.Text ?? "", idPass[2]?.Text ?? ""),
            [{ Tag: (int)UniversalTagNumber.VisibleString, Text: { Length: > 0 } open }] => open.Split('/', 2) is [var name, var password] ? (name, password) : ("", open),
            _ => null,
        };
        searches.IsVersion3 = Has(request.Required(3), 2);
        searches.MessageBytes = (int)Math.Clamp(request.Required(5).Number, 1 << 10, Limits.AnswerBytes / 2);
        var (caller, refusal) = await SignInAsync(search, cancellation);
        var negotiates = Has(request.Required(4), Negotiation);
        IsOpen = caller is not null;
        return
        [
            Ber.Bits(3, searches.IsVersion3 ? [0, 1, 2] : [0, 1]), Ber.Bits(4, [.. Options.Append(Negotiation).Where(option => Has(request.Required(4), option))]),
            Ber.Number(5, searches.MessageBytes), Ber.Number(6, Limits.AnswerBytes), Ber.Flag(12, IsOpen),
            Ber.Text(111, "Opac"), Ber.Text(112, typeof(Z3950Session).Assembly.GetName().Version!.ToString(3)),
            refusal is null ? null : Ber.Tagged(11, Ber.Foreign("1.2.840.10003.10.3", Ber.Tagged(0, OtherInformation(
                "1.2.840.10003.4.2", Ber.Sequence(Ber.Sequence(Ber.Tagged(1, Ber.Tagged(1, refusal.Parts(searches.IsVersion3))))))))),
            negotiates ? OtherInformation(Charsets, Ber.Tagged(2, Ber.Tagged(1, Ber.Tagged(2, Ber.Oid(Utf8, 2))), Ber.Flag(3, true))) : null,
        ];
    }

    private async Task<(Caller? Caller, Bib1Exception? Refusal)> SignInAsync(SearchService search, CancellationToken cancellation)
    {
        try
        {
            var caller = credentials is var (name, password) ? await passwords.AuthenticateAsync(name, password, client, cancellation) : Caller.Anonymous;
            return caller is null ? (null, new Bib1Exception(1011, "The name and password, or the API key, are wrong."))
                : search.MaySearchSite(caller) ? (caller with { Entrance = "z3950" }, null) : (null, new Bib1Exception(1015, "Only some groups of users may search here."));
        }
        catch (ThrottledException fault)
        {
            return (null, new Bib1Exception(1014, fault.Message));
        }
    }
}
