using System.Text;
using Opac.Access.Library;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using static Opac.Targets.Z3950.SyntaxOids;

namespace Opac.Access.Z3950;

/// <summary>Records in the form that a client asks for, all in UTF-8.</summary>
internal static class RecordSyntax
{
    /// <param name="oid">Null for MARC 21.</param>
    /// <param name="elements">For XML, the name of a schema. Full and brief records are the same.</param>
    /// <returns>Gives a record as an EXTERNAL.</returns>
    /// <exception cref="Bib1Exception">The syntax or the element set is unknown.</exception>
    public static Func<FoundRecord, byte[]> For(string? oid, string? elements)
    {
        var schema = elements?.ToUpperInvariant() is null or "" or "F" or "B" ? null : RecordSchema.Find(elements!) ?? throw new Bib1Exception(25, elements!);
        return oid switch
        {
            null when schema is null => For(Marc21, null),
            null or TextXml or ApplicationXml => found => Ber.Foreign(
                oid ?? TextXml, Ber.Bytes(1, Encoding.UTF8.GetBytes((schema ?? RecordSchema.All[0]).Write(found.Record, found.Target.Id).ToString()))),
            Marc21 => found => Ber.Foreign(oid, Ber.Bytes(1, MarcWriter.ToIso2709(MarcCrosswalk.ToMarc21(found.Record)))),
            Unimarc => found => Ber.Foreign(oid, Ber.Bytes(1, MarcWriter.ToIso2709(MarcCrosswalk.ToUnimarc(found.Record)))),
            Sutrs => found => Ber.Foreign(oid, Ber.Tagged(0, Ber.Text(string.Concat(found.Record.FieldsWithIdentifier.Select(Line))))),
            _ => throw new Bib1Exception(239, oid),
        };
    }

    private static string Line(Field field) => $"{field.Element.Name.Split('.')[^1]}: {field.TextWithRole.ReplaceLineEndings(" ")}\n";
}
