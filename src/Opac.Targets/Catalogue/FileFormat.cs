namespace Opac.Targets.Catalogue;

internal enum FileFormat
{
    Table,
    Xml,
    Marc,
    Tagged,
}
