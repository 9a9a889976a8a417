using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>Finds the archives that the database names in a request stand for.</summary>
internal static class Z3950Databases
{
    /// <returns>The ids of the archives, or an empty list for all that the caller may search.</returns>
    /// <exception cref="NotFoundException">A name is not the id of an archive that the caller may search.</exception>
    public static string[] Resolve(BerValue databaseNames, SearchService search, Caller caller)
    {
        var names = databaseNames.Children.Select(name => name.Text).ToList();

        // Clients that name no database send "Default", which stands for all archives unless one has that id.
        var isOnlyDefault = names.Count == 1 && IsDefault(names[0]);
        if (isOnlyDefault && !search.TargetsFor(caller).Any(target => IsDefault(target.Id)))
        {
            return [];
        }

        return [.. search.GetArchives(names, caller).Select(archive => archive.Definition.Id)];
    }

    private static bool IsDefault(string name) => name.Equals("Default", StringComparison.OrdinalIgnoreCase);
}
