using System.Xml.Linq;
using Opac.Aggregation.Records;
using Opac.Targets.Formats;

namespace Opac.Access.Library;

/// <summary>A form of XML in which records are served.</summary>
/// <param name="Name">The schema's short name in SRU and Z39.50, and its metadata prefix in OAI-PMH.</param>
/// <param name="Identifier">The URI by which SRU knows the schema.</param>
/// <param name="Location">The URL of the schema's XSD, or only a path if Opac serves that itself.</param>
/// <param name="Write">Writes a record, given the record and its archive's id.</param>
internal sealed record RecordSchema(
    string Name,
    string Title,
    string Identifier,
    XNamespace Namespace,
    string Location,
    Func<Record, string, XElement> Write
)
{
    private static readonly XNamespace SruDc = "info:srw/schema/1/dc-schema";
    private static readonly XNamespace OaiDc = "http://www.openarchives.org/OAI/2.0/oai_dc/";
    private static readonly XNamespace QualifiedDc = "urn:opac:qdc:1";

    /// <summary>The schema for a client that names none.</summary>
    public static RecordSchema Default { get; } =
        new(
            Name: "dc",
            Title: "Dublin Core",
            Identifier: "info:srw/schema/1/dc-v1.1",
            Namespace: SruDc,
            Location: "http://www.loc.gov/standards/sru/recordSchemas/dc-schema.xsd",
            Write: (record, _) => DublinCore.WriteSimple(SruDc + "dc", record)
        );

    public static IReadOnlyList<RecordSchema> All { get; } =
    [
        Default,
        new(
            Name: "oai_dc",
            Title: "Dublin Core for OAI-PMH",
            Identifier: OaiDc.NamespaceName,
            Namespace: OaiDc,
            Location: "http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
            Write: (record, _) => DublinCore.WriteSimple(OaiDc + "dc", record)
        ),
        new(
            Name: "qdc",
            Title: "Qualified Dublin Core",
            Identifier: QualifiedDc.NamespaceName,
            Namespace: QualifiedDc,
            Location: "/schemas/qdc.xsd",
            Write: (record, _) => DublinCore.WriteQualified(QualifiedDc + "qualifieddc", record)
        ),
        new(
            Name: "pbcore",
            Title: "PBCore 2.1",
            Identifier: PbCore.Namespace.NamespaceName,
            Namespace: PbCore.Namespace,
            Location: "https://raw.githubusercontent.com/WGBH/PBCore_2.1/master/pbcore-2.1.xsd",
            Write: PbCore.WriteDocument
        ),
        new(
            Name: "ebucore",
            Title: "EBUCore",
            Identifier: EbuCore.Namespace.NamespaceName,
            Namespace: EbuCore.Namespace,
            Location: "https://www.ebu.ch/metadata/schemas/EBUCore/ebucore.xsd",
            Write: (record, _) => EbuCore.WriteDocument(EbuCore.WriteFields(record))
        ),
        new(
            Name: "marcxml",
            Title: "MARC 21",
            Identifier: "info:srw/schema/1/marcxml-v1.1",
            Namespace: MarcWriter.Namespace,
            Location: "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd",
            Write: (record, _) => MarcWriter.ToXml(MarcCrosswalk.ToMarc21(record))
        ),
        new(
            Name: OpacRecord.Name,
            Title: "Opac's own, which loses nothing",
            Identifier: "urn:opac:record:1",
            Namespace: OpacRecord.Namespace,
            Location: "/schemas/record.xsd",
            Write: (record, _) => OpacRecord.Write(record)
        ),
    ];

    /// <summary>Finds a schema by its name, identifier or namespace. Returns null if there is none.</summary>
    public static RecordSchema? Find(string name) => All.FirstOrDefault(schema => schema.IsCalled(name));

    private bool IsCalled(string name) =>
        Name.Equals(name, StringComparison.OrdinalIgnoreCase) || Identifier == name || Namespace == name;
}
