using System.Globalization;
using Opac.Access.Http;
using Opac.Access.Sru.Cql;
using Opac.Aggregation;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Sru;

/// <summary>The parameters of one request, in any version of SRU.</summary>
internal sealed class SruRequest(IQueryCollection parameters)
{
    public const string SearchRetrieve = "searchRetrieve";
    public const string Scan = "scan";
    public const string Explain = "explain";

    private const string Version2 = "2.0";
    private const string HighestVersion1 = "1.2";

    // A larger number counts as this one, so that adding the size of a page cannot overflow.
    private const int MaxNumber = int.MaxValue - Limits.PageSize;

    private static readonly string[] KnownParameters =
    [
        "version",
        "operation",
        "query",
        "queryType",
        "startRecord",
        "maximumRecords",
        "recordSchema",
        "recordPacking",
        "recordXMLEscaping",
        "resultSetTTL",
        "sortKeys",
        "scanClause",
        "responsePosition",
        "maximumTerms",
        "httpAccept",
        "stylesheet",
        "recordXPath",
        "extraRequestData",
        "renderedBy",
        HttpParameters.SignInParameter,
    ];

    /// <summary>The version in which the request is answered.</summary>
    public string Version
    {
        get
        {
            var requested = this["version"];
            if (requested is null)
            {
                // Version 2.0 does without this parameter, and without an operation.
                return this["operation"] is null ? Version2 : HighestVersion1;
            }

            if (requested is "1.1" or HighestVersion1)
            {
                return requested;
            }

            return requested[0] is '2' or '3' ? Version2 : HighestVersion1;
        }
    }

    public bool IsVersion2 => Version == Version2;

    /// <summary>The operation that the request names, or else the one that its parameters imply.</summary>
    public string Operation
    {
        get
        {
            if (this["operation"] is { } operation)
            {
                return operation;
            }

            if (parameters.ContainsKey("query"))
            {
                return SearchRetrieve;
            }

            return parameters.ContainsKey("scanClause") ? Scan : Explain;
        }
    }

    /// <summary>Whether records are to be escaped as text, instead of being embedded as XML.</summary>
    public bool WantsEscapedRecords => this["recordXMLEscaping"] == "string" || this["recordPacking"] == "string";

    /// <summary>Returns a parameter's first value, or null if it is absent or empty.</summary>
    public string? this[string name] => parameters[name].FirstOrDefault() is { Length: > 0 } value ? value : null;

    /// <exception cref="SruException">A parameter or its value is not supported.</exception>
    public void Validate()
    {
        if (this["version"] is { } version && version != Version)
        {
            throw new SruException(SruCode.UnsupportedVersion, "Unsupported version", Version2);
        }

        if (parameters.Keys.FirstOrDefault(name => !IsAccepted(name)) is { } unknown)
        {
            throw new SruException(SruCode.UnsupportedParameter, "Unsupported parameter", unknown);
        }

        if (this["stylesheet"] is not null)
        {
            throw new SruException(SruCode.StylesheetsNotSupported, "Stylesheets not supported");
        }

        if (this["recordXPath"] is not null)
        {
            throw new SruException(SruCode.XPathRetrievalUnsupported, "XPath retrieval unsupported");
        }

        var isPackingKnown = this["recordPacking"] is null or "xml" or "string" or "packed" or "unpacked";
        var isEscapingKnown = this["recordXMLEscaping"] is null or "xml" or "string";
        if (!isPackingKnown || !isEscapingKnown)
        {
            throw new SruException(SruCode.UnsupportedRecordPacking, "Unsupported record packing");
        }

        if (this["queryType"] is not (null or "cql" or "searchTerms"))
        {
            throw new SruException(SruCode.UnsupportedParameterValue, "Unsupported parameter value", "queryType");
        }
    }

    /// <exception cref="SruException">The parameter is absent or empty.</exception>
    public string GetRequired(string name) =>
        this[name]
        ?? throw new SruException(SruCode.MandatoryParameterNotSupplied, "Mandatory parameter not supplied", name);

    /// <exception cref="SruException">The value is not a number, or is less than <paramref name="min"/>.</exception>
    public int GetNumber(string name, int defaultValue, int min)
    {
        if (this[name] is not { } text)
        {
            return defaultValue;
        }

        if (!long.TryParse(text, CultureInfo.InvariantCulture, out var number) || number < min)
        {
            throw new SruException(SruCode.UnsupportedParameterValue, "Unsupported parameter value", name);
        }

        return (int)Math.Min(number, MaxNumber);
    }

    /// <summary>Reads the extension parameters that say how the thesaurus is to widen the query.</summary>
    public ExpansionOptions GetExpansionOptions() =>
        ExpansionOptions.Create(IsChosen, this["x-lang"], parameters["x-without"]);

    /// <summary>Reads the parameter <c>sortKeys</c>, whose keys are separated by spaces.</summary>
    public List<CqlSortKey> GetSortKeys()
    {
        var keys = (this["sortKeys"] ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return [.. keys.Select(ParseSortKey)];
    }

    // Extensions and facets are accepted, even those that Opac ignores.
    private static bool IsAccepted(string name) =>
        KnownParameters.Contains(name)
        || name.StartsWith("x-", StringComparison.Ordinal)
        || name.StartsWith("facet", StringComparison.Ordinal);

    /// <summary>Parses "path,schema,ascending,…". The last step of the path, such as dc:title, is the index.</summary>
    private static CqlSortKey ParseSortKey(string key)
    {
        var parts = key.Split(',');
        var index = parts[0].Split('/')[^1].Replace(':', '.');
        var isDescending = parts.ElementAtOrDefault(2) is "0" or "false";
        return new CqlSortKey(index, isDescending ? [new CqlModifier("descending")] : []);
    }

    private bool IsChosen(ExpansionKind kind)
    {
        var name = $"x-{ExpansionOptions.NameOf(kind)}";
        return HttpParameters.ParseFlag(this[name], name) ?? false;
    }
}
