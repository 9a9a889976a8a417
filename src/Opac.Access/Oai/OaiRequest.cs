using System.Text.RegularExpressions;
using NodaTime;
using NodaTime.Text;
using Opac.Access.Http;
using Opac.Aggregation.Text;

namespace Opac.Access.Oai;

/// <summary>A request whose verb and arguments fit together.</summary>
internal sealed partial class OaiRequest
{
    // For each verb, its arguments; a star marks those that are required.
    private static readonly Dictionary<string, string[]> Verbs = new()
    {
        ["Identify"] = [],
        ["ListMetadataFormats"] = ["identifier"],
        ["ListSets"] = ["resumptionToken"],
        ["GetRecord"] = ["identifier*", "metadataPrefix*"],
        ["ListIdentifiers"] = ["metadataPrefix*", "from", "until", "set", "resumptionToken"],
        ["ListRecords"] = ["metadataPrefix*", "from", "until", "set", "resumptionToken"],
    };

    /// <exception cref="OaiException">They do not.</exception>
    public OaiRequest(IQueryCollection parameters)
    {
        Verb = parameters["verb"] is [{ } verb] && Verbs.ContainsKey(verb) ? verb : throw new OaiException("badVerb", $"Expected one verb of: {string.Join(", ", Verbs.Keys)}.");
        foreach (var (name, values) in parameters.Where(parameter => parameter.Key is not ("verb" or HttpParameters.SignInParameter)))
        {
            Arguments[name] = !Verbs[Verb].Any(known => known.TrimEnd('*') == name) ? throw OaiException.BadArgument($"{Verb} takes no argument '{CleanText.Excerpt(name)}'.")
                : values is [{ Length: > 0 } only] && CleanText.Of(only) == only ? only : throw OaiException.BadArgument($"Expected one value for {name}.");
        }

        if (Arguments.ContainsKey("resumptionToken") ? Arguments.Count > 1 : Verbs[Verb].Any(known => known.EndsWith('*') && !Arguments.ContainsKey(known[..^1])))
        {
            throw OaiException.BadArgument(Arguments.ContainsKey("resumptionToken")
                ? "A resumptionToken takes no other argument."
                : $"{Verb} needs: {string.Join(", ", Verbs[Verb].Where(known => known.EndsWith('*')).Select(known => known[..^1]))}.");
        }

        // The response repeats the arguments, and has to stay valid.
        if (!Name().IsMatch(this["metadataPrefix"] ?? "x") || !(this["set"] ?? "x").Split(':').All(Name().IsMatch) || !Address().IsMatch(this["identifier"] ?? "x"))
        {
            throw OaiException.BadArgument("The metadataPrefix, set or identifier holds a character that it may not.");
        }

        (From, Before) = (Time("from", isEnd: false), Time("until", isEnd: true));
        if (From is not null && Before is not null && (this["from"]!.Length != this["until"]!.Length || From >= Before))
        {
            throw OaiException.BadArgument("Expected from and until with the same granularity, and from not after until.");
        }
    }

    public string Verb { get; }

    public Dictionary<string, string> Arguments { get; } = [];

    public Instant? From { get; }

    /// <summary>The first moment after the day or second that <c>until</c> names.</summary>
    public Instant? Before { get; }

    public string? this[string argument] => Arguments.GetValueOrDefault(argument);

    [GeneratedRegex(@"^[A-Za-z0-9_.!~*'()-]+\z")]
    private static partial Regex Name();

    [GeneratedRegex(@"^([A-Za-z][A-Za-z0-9+.-]*:|(?![^/]*:))([\w.~!$&'()*+,;=:@/?-]|%[0-9A-Fa-f]{2})*\z")]
    private static partial Regex Address();

    private Instant? Time(string argument, bool isEnd) => this[argument] switch
    {
        null => null,
        // The last day that there is has no end.
        ['9', '9', '9', '9', ..] text when isEnd && text.Length is 10 or 20 && LocalDatePattern.Iso.Parse(text[..10]).Success => Instant.FromUtc(9999, 1, 1, 0, 0),
        { Length: 10 } day when LocalDatePattern.Iso.Parse(day).TryGetValue(default, out var date) && date.Year > 0 => date.PlusDays(isEnd ? 1 : 0).AtMidnight().InUtc().ToInstant(),
        { Length: 20 } second when InstantPattern.General.Parse(second).TryGetValue(default, out var time) && time.InUtc().Year > 0 => time + Duration.FromSeconds(isEnd ? 1 : 0),
        var other => throw OaiException.BadArgument($"{argument} cannot be '{CleanText.Excerpt(other)}'. Expected YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ."),
    };
}
