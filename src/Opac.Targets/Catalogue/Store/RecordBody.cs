using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Store;

/// <summary>
/// A record's fields as stored. This is a storage format: for each value, three strings as <see cref="BinaryWriter"/> writes them,
/// which are the element's name (empty when it repeats), the text and the role (empty for none).
/// </summary>
internal static class RecordBody
{
    public static byte[] Encode(Record record)
    {
        using var bytes = new MemoryStream(512);
        using var writer = new BinaryWriter(bytes);
        Element? previous = null;
        foreach (var field in record.Fields)
        {
            writer.Write(field.Element == previous ? "" : field.Element.Name);
            writer.Write(field.Text);
            writer.Write(field.Role ?? "");
            previous = field.Element;
        }

        return bytes.ToArray();
    }

    public static Record Decode(string identifier, byte[] body)
    {
        using var reader = new BinaryReader(new MemoryStream(body, writable: false));
        var fields = new List<Field>();
        while (reader.BaseStream.Position < body.Length)
        {
            var element = reader.ReadString() is { Length: > 0 } name ? Element.Named(name) : fields[^1].Element;
            fields.Add(new Field(element, reader.ReadString(), reader.ReadString() is { Length: > 0 } role ? role : null));
        }

        return new Record(identifier, fields);
    }
}
