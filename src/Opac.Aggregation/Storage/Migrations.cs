using System.Reflection;

namespace Opac.Aggregation.Storage;

/// <summary>
/// The numbered scripts that make a database's tables. They are written for SQLite, and a released one never changes.
/// The scripts that a database has had are the version of its format.
/// </summary>
/// <param name="Prefix">What the names of the scripts start with, among the assembly's resources.</param>
internal sealed record Migrations(Assembly Assembly, string Prefix)
{
    /// <summary>Returns the names of the scripts that a database still needs, in the order in which they run.</summary>
    /// <param name="databaseName">Names the database in the error message.</param>
    /// <exception cref="OpacException">The database has had a script that this release does not know.</exception>
    public List<string> FindPending(IReadOnlyCollection<string> appliedScripts, string databaseName)
    {
        var allScripts = Assembly
            .GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .ToList();
        if (appliedScripts.Except(allScripts).FirstOrDefault() is { } unknownScript)
        {
            throw new OpacException(
                $"{databaseName} was written by a later release of Opac, in the format {unknownScript}, "
                    + "and this one cannot read it. Upgrade Opac."
            );
        }

        return [.. allScripts.Except(appliedScripts)];
    }

    public string ReadScript(string name)
    {
        using var reader = new StreamReader(Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
