namespace Opac.Targets.Sql.Dialects;

/// <summary>What a column holds, as far as that matters for searching it.</summary>
internal enum ColumnKind
{
    /// <summary>Text, or any type that has no kind of its own.</summary>
    Text,

    /// <summary>A whole number.</summary>
    Number,

    /// <summary>A date, or a timestamp without a zone.</summary>
    Date,

    /// <summary>A timestamp with a zone.</summary>
    Instant,
}
