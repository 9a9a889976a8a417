namespace Opac.Targets.Catalogue.Settings;

/// <summary>The format of the files that a catalogue imports. The names are the values of <c>format</c>.</summary>
internal enum FileFormat
{
    Table,
    Xml,
    Marc,
    Tagged,
}
