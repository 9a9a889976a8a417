using System.Data;
using Dapper;

namespace Opac.Targets.Sql.Conditions;

/// <summary>The parameters of one search's statements. No value ever becomes SQL text.</summary>
internal sealed class SqlParameters
{
    private readonly Dictionary<object, string> namesByValue = [];

    public int Count => namesByValue.Count;

    /// <summary>Each value with the name of its parameter.</summary>
    public IEnumerable<KeyValuePair<object, string>> All => namesByValue;

    /// <summary>Gives the name of a value's parameter, with its '@'. Equal values share one parameter.</summary>
    public string Add(object value)
    {
        if (!namesByValue.TryGetValue(value, out var name))
        {
            // The underscore keeps one name from being the start of another.
            name = FormattableString.Invariant($"@p{namesByValue.Count}_");
            namesByValue[value] = name;
        }

        return name;
    }

    /// <summary>Gives the parameters that one statement uses.</summary>
    public DynamicParameters GetUsedBy(string statement)
    {
        var parameters = new DynamicParameters();
        foreach (var (value, name) in namesByValue)
        {
            if (statement.Contains(name, StringComparison.Ordinal))
            {
                parameters.Add(name, value, value is DateTime ? DbType.DateTime2 : null);
            }
        }

        return parameters;
    }
}
