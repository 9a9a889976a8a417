using System.Data;
using Dapper;

namespace Opac.Targets.Sql.Conditions;

/// <summary>The values of one search's statements. No value ever becomes SQL text.</summary>
internal sealed class SqlValues
{
    private readonly Dictionary<object, string> names = [];

    public int Count => names.Count;

    public IEnumerable<KeyValuePair<object, string>> All => names;

    /// <summary>The parameter's name, with its '@'.</summary>
    public string Add(object value) => names.GetValueOrDefault(value) ?? (names[value] = FormattableString.Invariant($"@p{names.Count}_"));

    /// <summary>Those that the statement uses.</summary>
    public DynamicParameters For(string statement)
    {
        var parameters = new DynamicParameters();
        foreach (var (value, name) in names.Where(pair => statement.Contains(pair.Value, StringComparison.Ordinal)))
        {
            parameters.Add(name, value, value is DateTime ? DbType.DateTime2 : null);
        }

        return parameters;
    }
}
