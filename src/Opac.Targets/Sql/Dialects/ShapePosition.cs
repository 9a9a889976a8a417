namespace Opac.Targets.Sql.Dialects;

/// <summary>Which part of a text has to have a shape.</summary>
internal enum ShapePosition
{
    WholeText,
    Start,
    Anywhere,
}
