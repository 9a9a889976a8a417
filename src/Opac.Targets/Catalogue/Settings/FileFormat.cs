namespace Opac.Targets.Catalogue.Settings;

internal enum FileFormat
{
    Table,
    Xml,
    Marc,
    Tagged,
}
