using System.Globalization;
using Opac.Access.Http;
using Opac.Access.Sru.Cql;
using Opac.Aggregation;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Sru;

/// <summary>The parameters of one request, in whichever version.</summary>
internal sealed class SruRequest(IQueryCollection parameters)
{
    private static readonly string[] Known =
    [
        "version", "operation", "query", "queryType", "startRecord", "maximumRecords", "recordSchema", "recordPacking", "recordXMLEscaping", "resultSetTTL", "sortKeys",
        "scanClause", "responsePosition", "maximumTerms", "httpAccept", "stylesheet", "recordXPath", "extraRequestData", "renderedBy", HttpParameters.SignInParameter,
    ];

    /// <summary>The one that is answered in. Version 2.0 does without this parameter, and without an operation.</summary>
    public string Version => this["version"] switch { "1.1" or "1.2" or "2.0" => this["version"]!, null when this["operation"] is null => "2.0", ['2' or '3', ..] => "2.0", _ => "1.2" };

    public bool IsVersion2 => Version == "2.0";

    public string Operation => this["operation"] ?? (parameters.ContainsKey("query") ? "searchRetrieve" : parameters.ContainsKey("scanClause") ? "scan" : "explain");

    /// <summary>Whether records are to be escaped as text.</summary>
    public bool WantsStrings => this["recordXMLEscaping"] == "string" || this["recordPacking"] == "string";

    public ExpansionOptions Expansion => ExpansionOptions.Create(
        way => $"x-{ExpansionOptions.NameOf(way)}" is var name && (HttpParameters.ParseFlag(this[name], name) ?? false), this["x-lang"], parameters["x-without"]);

    /// <summary>Null for one that is absent or empty.</summary>
    public string? this[string name] => parameters[name].FirstOrDefault() is { Length: > 0 } value ? value : null;

    /// <exception cref="SruException">A parameter is unknown, or has a value that is.</exception>
    public void Check()
    {
        var fault = this["version"] is { } version && version != Version ? new SruException(5, "Unsupported version", "2.0")
            : parameters.Keys.FirstOrDefault(name => !Known.Contains(name) && !name.StartsWith("x-", StringComparison.Ordinal) && !name.StartsWith("facet", StringComparison.Ordinal))
                is { } unknown ? new SruException(8, "Unsupported parameter", unknown)
            : this["stylesheet"] is not null ? new SruException(110, "Stylesheets not supported")
            : this["recordXPath"] is not null ? new SruException(72, "XPath retrieval unsupported")
            : this["recordPacking"] is not (null or "xml" or "string" or "packed" or "unpacked") || this["recordXMLEscaping"] is not (null or "xml" or "string")
                ? new SruException(71, "Unsupported record packing")
            : this["queryType"] is not (null or "cql" or "searchTerms") ? new SruException(6, "Unsupported parameter value", "queryType") : null;
        if (fault is not null)
        {
            throw fault;
        }
    }

    /// <inheritdoc cref="Check"/>
    public string Required(string name) => this[name] ?? throw new SruException(7, "Mandatory parameter not supplied", name);

    /// <inheritdoc cref="Check"/>
    public int Number(string name, int usual, int least) => this[name] is not { } text ? usual
        : long.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least ? (int)Math.Min(number, int.MaxValue - Limits.PageSize)
        : throw new SruException(6, "Unsupported parameter value", name);

    /// <summary>The parameter's keys: "path,schema,ascending,…", separated by spaces.</summary>
    public List<CqlSortKey> SortKeys() =>
    [
        .. from key in (this["sortKeys"] ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries)
           let parts = key.Split(',')
           select new CqlSortKey(parts[0].Split('/')[^1].Replace(':', '.'), parts is [_, _, "0" or "false", ..] ? [new CqlModifier("descending")] : []),
    ];
}
