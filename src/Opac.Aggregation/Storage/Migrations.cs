using System.Reflection;

namespace Opac.Aggregation.Storage;

/// <summary>The numbered scripts that make a database's tables. They are written for SQLite, and a released one never changes.</summary>
/// <param name="Prefix">Starts their names among the assembly's resources.</param>
internal sealed record Migrations(Assembly Assembly, string Prefix)
{
    /// <summary>The scripts that a database has had are its format's version.</summary>
    /// <exception cref="OpacException">It has had one that this release does not know.</exception>
    public List<string> Lacking(IReadOnlyCollection<string> applied, string database)
    {
        var known = Assembly.GetManifestResourceNames().Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)).Order(StringComparer.Ordinal).ToList();
        return applied.Except(known).FirstOrDefault() is { } later
            ? throw new OpacException($"{database} was written by a later release of Opac, in the format {later}, and this one cannot read it. Upgrade Opac.")
            : [.. known.Except(applied)];
    }
}
