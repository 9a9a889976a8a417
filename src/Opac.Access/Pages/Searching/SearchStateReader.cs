using System.Globalization;
using System.Text.RegularExpressions;
using Opac.Access.Http;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Pages.Searching;

/// <summary>Reads a <see cref="SearchState"/> from the parameters of an address. It accepts any value.</summary>
internal sealed partial class SearchStateReader(IQueryCollection parameters)
{
    public SearchState Read() =>
        new()
        {
            Form = ReadFirst("form"),
            Rows = ReadRows(),
            From = ReadFirst("from"),
            To = ReadFirst("to"),
            Targets = ReadArchiveIds(),
            Collection = ReadFirst("collection"),
            Filters = [.. Filter.Blanks.SelectMany(ReadFilters).Distinct()],
            Match = ReadFirst("match").ToLowerInvariant(),
            Loosen = ReadFirst("loosen"),
            Ways = ReadWays(),
            TypedLanguage = ReadFirst("lang"),
            Without = [.. parameters["without"].OfType<string>().Where(text => text != "").Distinct()],
            Sort = ReadFirst("sort"),
            Size = ReadFirst("size"),
            Page = ReadFirst("page"),
            LongFacet = ReadFirst("more"),
        };

    [GeneratedRegex(@"^(?<name>[A-Za-z]+)(?<number>[0-9]{1,6})\z")]
    private static partial Regex NumberedParameter();

    /// <summary>Reads the row of a simple form, and then the numbered rows.</summary>
    private List<FormRow> ReadRows()
    {
        var rows = new List<FormRow>();
        if (parameters.ContainsKey("q"))
        {
            rows.Add(new FormRow(Field: ReadFirst("field"), Term: ReadFirst("q")));
        }

        foreach (var number in FindNumbersAfter("term"))
        {
            var rowOperator = ReadFirst("op" + number).ToLowerInvariant();
            rows.Add(new FormRow(rowOperator, ReadFirst("attr" + number), ReadFirst("term" + number)));
        }

        return rows;
    }

    private string[] ReadArchiveIds()
    {
        // Classic forms name their archives in Inst1, Inst2 and so on.
        var classicIds = FindNumbersAfter("Inst").SelectMany(number => parameters["Inst" + number]);
        return HttpParameters.ParseTargetIds(parameters["target"].Concat(classicIds));
    }

    private IEnumerable<Filter> ReadFilters(Filter blank)
    {
        var values = parameters[blank.Parameter].Select(value => value?.Trim() ?? "");
        return values.Where(value => value != "").Select(value => blank with { Value = value });
    }

    private Dictionary<ExpansionKind, string> ReadWays() =>
        Enum.GetValues<ExpansionKind>().ToDictionary(way => way, way => ReadFirst(ExpansionOptions.NameOf(way)));

    private string ReadFirst(string name) => parameters[name].FirstOrDefault()?.Trim() ?? "";

    /// <summary>
    /// Finds the numbers of parameters such as <c>term1</c> and <c>term2</c>, as written and in order.
    /// </summary>
    private IEnumerable<string> FindNumbersAfter(string name) =>
        parameters
            .Keys.Select(key => NumberedParameter().Match(key))
            .Where(match => match.Groups["name"].Value.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Select(match => match.Groups["number"].Value)
            .OrderBy(number => int.Parse(number, CultureInfo.InvariantCulture));
}
