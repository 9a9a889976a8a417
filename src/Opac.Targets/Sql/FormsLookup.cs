namespace Opac.Targets.Sql;

/// <summary>Where the forms of a word are looked for, in a table that has a full-text index.</summary>
internal enum FormsLookup
{
    /// <summary>In the text of every row, which finds them all.</summary>
    Text,

    /// <summary>In the index, which is quick, but has neither the parts of compounds nor closed spellings.</summary>
    Index,
}
