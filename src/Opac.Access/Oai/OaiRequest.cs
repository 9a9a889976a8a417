using System.Text.RegularExpressions;
using Microsoft.Extensions.Primitives;
using NodaTime;
using Opac.Access.Http;
using Opac.Aggregation.Text;

namespace Opac.Access.Oai;

/// <summary>An OAI-PMH request whose verb and arguments fit together.</summary>
internal sealed partial class OaiRequest
{
    private OaiRequest(string verb, Dictionary<string, string> arguments)
    {
        Verb = verb;
        Arguments = arguments;
    }

    public string Verb { get; }

    /// <summary>All arguments apart from the verb, as they were sent.</summary>
    public IReadOnlyDictionary<string, string> Arguments { get; }

    public string? Identifier => Arguments.GetValueOrDefault(OaiArgument.Identifier);

    public string? MetadataPrefix => Arguments.GetValueOrDefault(OaiArgument.MetadataPrefix);

    public string? Set => Arguments.GetValueOrDefault(OaiArgument.Set);

    public string? ResumptionToken => Arguments.GetValueOrDefault(OaiArgument.ResumptionToken);

    /// <summary>The first moment of the day or second that <c>from</c> names.</summary>
    public Instant? From { get; private set; }

    /// <summary>The first moment after the day or second that <c>until</c> names.</summary>
    public Instant? Before { get; private set; }

    /// <exception cref="OaiException">The verb or an argument is wrong.</exception>
    public static OaiRequest Parse(IQueryCollection parameters)
    {
        var verb = ReadVerb(parameters[OaiArgument.Verb]);
        var request = new OaiRequest(verb.Name, ReadArguments(verb, parameters));
        request.CheckCombination(verb);
        request.CheckCharacters();
        request.ReadPeriod();
        return request;
    }

    private static OaiVerb ReadVerb(StringValues values)
    {
        if (values.Count == 1 && OaiVerb.Find(values[0]) is { } verb)
        {
            return verb;
        }

        var names = string.Join(", ", OaiVerb.All.Select(candidate => candidate.Name));
        throw OaiException.BadVerb($"Expected one verb of: {names}.");
    }

    private static Dictionary<string, string> ReadArguments(OaiVerb verb, IQueryCollection parameters)
    {
        var arguments = new Dictionary<string, string>();
        foreach (var (name, values) in parameters)
        {
            if (name is OaiArgument.Verb or HttpParameters.SignInParameter)
            {
                continue;
            }

            if (!verb.Takes(name))
            {
                throw OaiException.BadArgument($"{verb.Name} takes no argument '{CleanText.Excerpt(name)}'.");
            }

            var value = values.Count == 1 ? values[0] : null;
            if (string.IsNullOrEmpty(value) || CleanText.Of(value) != value)
            {
                throw OaiException.BadArgument($"Expected one value for {name}.");
            }

            arguments[name] = value;
        }

        return arguments;
    }

    /// <summary>Matches a metadata prefix, or one level of a set.</summary>
    [GeneratedRegex(@"^[A-Za-z0-9_.!~*'()-]+\z")]
    private static partial Regex NamePattern();

    /// <summary>Matches an absolute or a relative URI.</summary>
    [GeneratedRegex(@"^([A-Za-z][A-Za-z0-9+.-]*:|(?![^/]*:))([\w.~!$&'()*+,;=:@/?-]|%[0-9A-Fa-f]{2})*\z")]
    private static partial Regex UriPattern();

    private void CheckCombination(OaiVerb verb)
    {
        if (ResumptionToken is not null && Arguments.Count > 1)
        {
            throw OaiException.BadArgument("A resumptionToken takes no other argument.");
        }

        if (ResumptionToken is null && !verb.Required.All(Arguments.ContainsKey))
        {
            throw OaiException.BadArgument($"{verb.Name} needs: {string.Join(", ", verb.Required)}.");
        }
    }

    /// <summary>The response repeats the arguments, and has to stay valid by the protocol's schema.</summary>
    private void CheckCharacters()
    {
        var isPrefixValid = MetadataPrefix is null || NamePattern().IsMatch(MetadataPrefix);
        var isSetValid = Set is null || Set.Split(':').All(NamePattern().IsMatch);
        var isIdentifierValid = Identifier is null || UriPattern().IsMatch(Identifier);
        if (!isPrefixValid || !isSetValid || !isIdentifierValid)
        {
            throw OaiException.BadArgument("The metadataPrefix, set or identifier holds a character that it may not.");
        }
    }

    private void ReadPeriod()
    {
        var from = Arguments.GetValueOrDefault(OaiArgument.From);
        var until = Arguments.GetValueOrDefault(OaiArgument.Until);
        From = from is null ? null : OaiDatestamps.ParseFrom(from);
        Before = until is null ? null : OaiDatestamps.ParseUntil(until);
        if (from is null || until is null)
        {
            return;
        }

        if (from.Length != until.Length || From >= Before)
        {
            const string Message = "Expected from and until with the same granularity, and from not after until.";
            throw OaiException.BadArgument(Message);
        }
    }
}
