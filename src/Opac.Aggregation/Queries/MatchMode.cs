namespace Opac.Aggregation.Queries;

/// <summary>
/// How closely a record has to agree with the typed words. Profiles store the members' names as JSON.
/// </summary>
internal enum MatchMode
{
    /// <summary>The words as they were typed, whatever their case and accents.</summary>
    Exact,

    /// <summary>Also each unquoted word's other forms and spellings.</summary>
    Forms,

    /// <summary>As <see cref="Forms"/>, and where that finds few records, also looser matches.</summary>
    Best,
}
