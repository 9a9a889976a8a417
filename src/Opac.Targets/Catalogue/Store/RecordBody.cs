using System.Diagnostics.CodeAnalysis;
using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Store;

/// <summary>Encodes a record's fields for the store. The format has no version, and so must never change.</summary>
/// <remarks>
/// Each field is three strings, as <see cref="BinaryWriter"/> writes them: the element's name, the text and the role.
/// The name is empty where it is that of the field before, and the role is empty where there is none.
/// </remarks>
internal static class RecordBody
{
    private const int InitialCapacity = 512;

    public static byte[] Encode(Record record) => Encode(record.Fields);

    public static byte[] Encode(IReadOnlyList<Field> fields)
    {
        using var bytes = new MemoryStream(InitialCapacity);
        using var writer = new BinaryWriter(bytes);
        Element? previousElement = null;
        foreach (var field in fields)
        {
            writer.Write(field.Element == previousElement ? "" : field.Element.Name);
            writer.Write(field.Text);
            writer.Write(field.Role ?? "");
            previousElement = field.Element;
        }

        return bytes.ToArray();
    }

    public static Record Decode(string identifier, byte[] body) => new(identifier, DecodeFields(body));

    [return: NotNullIfNotNull(nameof(body))]
    public static List<Field>? DecodeFields(byte[]? body)
    {
        if (body is null)
        {
            return null;
        }

        using var reader = new BinaryReader(new MemoryStream(body, writable: false));
        var fields = new List<Field>();
        while (reader.BaseStream.Position < body.Length)
        {
            var elementName = reader.ReadString();
            var element = elementName.Length > 0 ? Element.FromName(elementName) : fields[^1].Element;
            var text = reader.ReadString();
            var role = reader.ReadString();
            fields.Add(new Field(element, text, role.Length > 0 ? role : null));
        }

        return fields;
    }
}
