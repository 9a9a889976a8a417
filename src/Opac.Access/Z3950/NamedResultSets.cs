using Opac.Aggregation.Text;

namespace Opac.Access.Z3950;

/// <summary>The result sets of one association, by the names that its client gave them.</summary>
internal sealed class NamedResultSets
{
    private const int MaxCount = 100;

    private readonly OrderedDictionary<string, NamedResultSet> setsByName = [];

    public IEnumerable<string> Names => setsByName.Keys;

    public bool Contains(string name) => setsByName.ContainsKey(name);

    /// <exception cref="Bib1Exception">There is no such result set.</exception>
    public NamedResultSet Get(string name) =>
        setsByName.GetValueOrDefault(name)
        ?? throw new Bib1Exception(Bib1Code.ResultSetDoesNotExist, CleanText.Excerpt(name));

    /// <summary>Keeps a result set as the newest, in place of any that has its name.</summary>
    public void Put(string name, NamedResultSet resultSet)
    {
        setsByName.Remove(name);
        setsByName[name] = resultSet;

        // Clients number their sets without end, so the oldest gives way.
        if (setsByName.Count > MaxCount)
        {
            setsByName.RemoveAt(0);
        }
    }

    /// <returns>False if there is no such result set.</returns>
    public bool Remove(string name) => setsByName.Remove(name);
}
