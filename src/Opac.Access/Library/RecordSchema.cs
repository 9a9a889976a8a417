using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Targets.Formats;

namespace Opac.Access.Library;

/// <summary>A form of XML in which records are served.</summary>
/// <param name="Name">Its short name in SRU and Z39.50, and its metadata prefix in OAI-PMH.</param>
/// <param name="Location">Of its XSD; a path for one that Opac serves itself.</param>
/// <param name="Write">Takes a record and its archive's id.</param>
internal sealed record RecordSchema(string Name, string Title, string Identifier, XNamespace Namespace, string Location, Func<Record, string, XElement> Write)
{
    private static readonly XNamespace SruDc = "info:srw/schema/1/dc-schema", OaiDc = "http://www.openarchives.org/OAI/2.0/oai_dc/", Qualified = "urn:opac:qdc:1";

    public static RecordSchema Lossless { get; } =
        new(OpacRecord.Name, "Opac's own, which loses nothing", "urn:opac:record:1", OpacRecord.Namespace, "/schemas/record.xsd", (record, _) => OpacRecord.Write(record));

    /// <summary>The first is the default.</summary>
    public static IReadOnlyList<RecordSchema> All { get; } =
    [
        new("dc", "Dublin Core", "info:srw/schema/1/dc-v1.1", SruDc, "http://www.loc.gov/standards/sru/recordSchemas/dc-schema.xsd", (record, _) => DublinCore.Simple(SruDc + "dc", record)),
        new("oai_dc", "Dublin Core for OAI-PMH", OaiDc.NamespaceName, OaiDc, "http://www.openarchives.org/OAI/2.0/oai_dc.xsd", (record, _) => DublinCore.Simple(OaiDc + "dc", record)),
        new("qdc", "Qualified Dublin Core", Qualified.NamespaceName, Qualified, "/schemas/qdc.xsd", (record, _) => DublinCore.Qualified(Qualified + "qualifieddc", record)),
        new("pbcore", "PBCore 2.1", PbCore.Namespace.NamespaceName, PbCore.Namespace, "https://raw.githubusercontent.com/WGBH/PBCore_2.1/master/pbcore-2.1.xsd", PbCore.Document),
        new("ebucore", "EBUCore", EbuCore.Namespace.NamespaceName, EbuCore.Namespace, "https://www.ebu.ch/metadata/schemas/EBUCore/ebucore.xsd",
            (record, _) => EbuCore.Document(EbuCore.Fields(record))),
        new("marcxml", "MARC 21", "info:srw/schema/1/marcxml-v1.1", MarcWriter.Namespace, "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd",
            (record, _) => MarcWriter.ToXml(MarcCrosswalk.ToMarc21(record))),
        Lossless,
    ];

    /// <summary>By its name, identifier or namespace; null for none.</summary>
    public static RecordSchema? Find(string name) =>
        All.FirstOrDefault(schema => schema.Name.Equals(name, StringComparison.OrdinalIgnoreCase) || schema.Identifier == name || schema.Namespace == name);
}
