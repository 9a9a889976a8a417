using System.Text;
using Opac.Access.Library;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Targets.Z3950;

namespace Opac.Access.Z3950;

/// <summary>Encodes records in the form that a client asks for, always in UTF-8.</summary>
internal static class RecordSyntax
{
    private const string FullElementSet = "F";
    private const string BriefElementSet = "B";

    /// <param name="syntaxOid">The record syntax. Null means XML if a schema is named, and otherwise MARC 21.</param>
    /// <param name="elementSetName">For XML, the name of a schema. Full and brief records are the same.</param>
    /// <returns>A function that encodes a record as an EXTERNAL.</returns>
    /// <exception cref="Bib1Exception">The syntax or the element set is unknown.</exception>
    public static Func<FoundRecord, byte[]> ChooseEncoder(string? syntaxOid, string? elementSetName)
    {
        var schema = FindSchema(elementSetName);
        var oid = syntaxOid ?? (schema is null ? SyntaxOids.Marc21 : SyntaxOids.TextXml);
        return oid switch
        {
            SyntaxOids.TextXml or SyntaxOids.ApplicationXml => found => EncodeXml(found, oid, schema),
            SyntaxOids.Marc21 => EncodeMarc21,
            SyntaxOids.Unimarc => EncodeUnimarc,
            SyntaxOids.Sutrs => EncodePlainText,
            _ => throw new Bib1Exception(Bib1Code.RecordSyntaxNotSupported, oid),
        };
    }

    /// <returns>The schema that an element set names, or null for an element set that is not a schema.</returns>
    private static RecordSchema? FindSchema(string? elementSetName)
    {
        if (
            string.IsNullOrEmpty(elementSetName)
            || elementSetName.ToUpperInvariant() is FullElementSet or BriefElementSet
        )
        {
            return null;
        }

        return RecordSchema.Find(elementSetName)
            ?? throw new Bib1Exception(Bib1Code.ElementSetNameNotValid, elementSetName);
    }

    private static byte[] EncodeXml(FoundRecord found, string oid, RecordSchema? schema)
    {
        var xml = (schema ?? RecordSchema.Default).Write(found.Record, found.Target.Id);
        return Ber.ExternalBytes(oid, Encoding.UTF8.GetBytes(xml.ToString()));
    }

    private static byte[] EncodeMarc21(FoundRecord found) =>
        Ber.ExternalBytes(SyntaxOids.Marc21, MarcWriter.ToIso2709(MarcCrosswalk.ToMarc21(found.Record)));

    private static byte[] EncodeUnimarc(FoundRecord found) =>
        Ber.ExternalBytes(SyntaxOids.Unimarc, MarcWriter.ToIso2709(MarcCrosswalk.ToUnimarc(found.Record)));

    private static byte[] EncodePlainText(FoundRecord found)
    {
        var text = string.Concat(found.Record.FieldsWithIdentifier.Select(WriteLine));
        return Ber.ExternalValue(SyntaxOids.Sutrs, Ber.GeneralString(text));
    }

    private static string WriteLine(Field field)
    {
        var label = field.Element.Name.Split('.')[^1];
        return $"{label}: {field.TextWithRole.ReplaceLineEndings(" ")}\n";
    }
}
