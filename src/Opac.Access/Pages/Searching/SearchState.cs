using System.Globalization;
using System.Text.RegularExpressions;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Pages.Searching;

/// <summary>All that the address of a search page says, as it was typed. <see cref="SearchInput"/> checks it.</summary>
internal sealed partial record SearchState
{
    public string Form { get; init; } = "";

    public IReadOnlyList<FormRow> Rows { get; init; } = [];

    public string From { get; init; } = "";

    public string To { get; init; } = "";

    /// <summary>None means all.</summary>
    public IReadOnlyList<string> Targets { get; init; } = [];

    public string Collection { get; init; } = "";

    public IReadOnlyList<Filter> Filters { get; init; } = [];

    /// <summary>For each way to widen the search, its parameter's value.</summary>
    public IReadOnlyDictionary<ExpansionKind, string> Ways { get; init; } = new Dictionary<ExpansionKind, string>();

    /// <summary>The language that was typed.</summary>
    public string Lang { get; init; } = "";

    /// <summary>The thesaurus's additions that are switched off.</summary>
    public IReadOnlyList<string> Without { get; init; } = [];

    public string Sort { get; init; } = "";

    public string Size { get; init; } = "";

    public string Page { get; init; } = "";

    /// <summary>The facet that lists more headings than the others.</summary>
    public string More { get; init; } = "";

    public bool IsBlank => Rows.All(row => row.Term == "") && From == "" && To == "" && Collection == "" && Filters.Count == 0;

    /// <summary>The same search from its first page.</summary>
    public SearchState Restarted => this with { Page = "", More = "" };

    public static SearchState For(string query) => new() { Rows = [new FormRow(Term: query)] };

    public static SearchState For(HeadingKind kind, string heading) => new() { Filters = [new Filter(Filter.NameOf(kind), heading)] };

    public static SearchState Read(IQueryCollection parameters)
    {
        string One(string name) => parameters[name].FirstOrDefault()?.Trim() ?? "";
        IEnumerable<string> Numbers(string name) => parameters.Keys.Select(key => Numbered().Match(key))
            .Where(match => match.Groups["name"].Value.Equals(name, StringComparison.OrdinalIgnoreCase)).Select(match => match.Groups["number"].Value)
            .OrderBy(number => int.Parse(number, CultureInfo.InvariantCulture));
        var rows = Numbers("term").Select(number => new FormRow(One("op" + number).ToLowerInvariant(), One("attr" + number), One("term" + number)));
        return new SearchState
        {
            Form = One("form"),
            Rows = [.. parameters.ContainsKey("q") ? rows.Prepend(new FormRow("", One("field"), One("q"))) : rows],
            From = One("from"),
            To = One("to"),
            Targets = HttpParameters.ParseTargetIds(parameters["target"].Concat(Numbers("Inst").SelectMany(number => parameters["Inst" + number]))),
            Collection = One("collection"),
            Filters = [.. Filter.Names.SelectMany(name => parameters[name].Select(value => new Filter(name, value?.Trim() ?? ""))).Where(filter => filter.Value != "").Distinct()],
            Ways = Enum.GetValues<ExpansionKind>().ToDictionary(way => way, way => One(ExpansionOptions.NameOf(way))),
            Lang = One("lang"),
            Without = [.. parameters["without"].OfType<string>().Where(text => text != "").Distinct()],
            Sort = One("sort"),
            Size = One("size"),
            Page = One("page"),
            More = One("more"),
        };
    }

    /// <summary>What <see cref="Read"/> reads back, without what goes without saying.</summary>
    public IEnumerable<(string Name, string? Value)> Parameters()
    {
        static string? FieldOf(FormRow row) => row.Field == "dc_text" ? null : row.Field;
        var rows = Rows.Where(row => row.Term != "").ToList();
        IEnumerable<(string, string?)> terms = rows is [{ Operator: "" or "and" or "or" } only] ? [("q", only.Term), ("field", FieldOf(only))] : rows.SelectMany((row, index) =>
            new (string, string?)[] { ($"op{index + 1}", row.Operator == "and" ? null : row.Operator), ($"attr{index + 1}", FieldOf(row)), ($"term{index + 1}", row.Term) });
        IEnumerable<(string Name, string? Value)> all =
        [
            ("form", Form), .. terms, ("from", From), ("to", To), ("collection", Collection), .. Targets.Select(id => ("target", (string?)id)),
            .. Filters.Select(filter => (filter.Name, (string?)filter.Value)),
            .. Widenings(), .. Without.Select(text => ("without", (string?)text)),
            ("sort", Sort == "relevance" ? null : Sort), ("size", Size), ("more", More), ("page", Page == "1" ? null : Page),
        ];
        return all.Where(parameter => !string.IsNullOrEmpty(parameter.Value));
    }

    /// <summary>The parameters of the thesaurus that a new search keeps.</summary>
    public IEnumerable<(string Name, string? Value)> Widenings() =>
        Ways.Where(way => way.Value != (way.Key == ExpansionKind.Translate ? "true" : "false"))
            .Select(way => (ExpansionOptions.NameOf(way.Key), (string?)way.Value)).Append(("lang", Lang));

    /// <summary>Only translation is on unless the address says otherwise.</summary>
    /// <exception cref="RequestException">Its value is neither yes nor no.</exception>
    public bool Has(ExpansionKind way) => HttpParameters.ParseFlag(Ways.GetValueOrDefault(way), ExpansionOptions.NameOf(way)) ?? way == ExpansionKind.Translate;

    public SearchState With(ExpansionKind way, bool isOn) => this with { Ways = new Dictionary<ExpansionKind, string>(Ways) { [way] = isOn ? "true" : "false" } };

    public string Url(PageRequest visit, string path = "/search") => visit.Url(path, Parameters());

    [GeneratedRegex(@"^(?<name>[A-Za-z]+)(?<number>[0-9]{1,6})\z")]
    private static partial Regex Numbered();
}
