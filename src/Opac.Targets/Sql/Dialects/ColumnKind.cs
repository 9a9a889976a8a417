namespace Opac.Targets.Sql.Dialects;

internal enum ColumnKind
{
    Text,
    Number,

    /// <summary>A date, or a timestamp without a zone.</summary>
    Date,

    /// <summary>A timestamp with a zone.</summary>
    Instant,
}
