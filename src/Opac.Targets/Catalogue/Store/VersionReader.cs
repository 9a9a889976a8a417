using System.Data.Common;
using Dapper;
using Opac.Targets.Catalogue.Edits;

namespace Opac.Targets.Catalogue.Store;

/// <summary>Reads single versions of records, earlier ones too, with the layers of those that are edited.</summary>
internal sealed class VersionReader(DbConnection connection)
{
    /// <summary>
    /// The columns that <see cref="ReadVersion"/> expects, from <c>changes</c> joined with <c>edits</c>.
    /// </summary>
    private const string Columns =
        "changes.number, identifier, body, source_body, edited_values, hidden_values, is_hand_made, is_withdrawn";

    /// <summary>
    /// Returns the number of a record's latest change, which may be its deletion, or null if it has none.
    /// </summary>
    public long? FindLatestNumber(string identifier)
    {
        const string Sql = """
            SELECT coalesce(
              (SELECT number FROM records WHERE identifier = @identifier),
              (SELECT max(number) FROM changes WHERE body IS NULL AND identifier = @identifier))
            """;
        return connection.ExecuteScalar<long?>(Sql, new { identifier });
    }

    /// <summary>Returns the version that a change made, or null if it has been dropped.</summary>
    public StoredVersion? Find(long number) => Load([number]).GetValueOrDefault(number);

    /// <summary>Loads the versions that some changes made, by the changes' numbers. Dropped ones are missing.</summary>
    public Dictionary<long, StoredVersion> Load(IEnumerable<long> numbers)
    {
        // SQL takes no empty list, and no change has the number 0.
        var numberList = string.Join(',', numbers.DefaultIfEmpty());
        using var command = connection.CreateCommand();
        command.CommandText = $"""
            SELECT {Columns} FROM changes LEFT JOIN edits ON edits.number = changes.number
            WHERE changes.number IN ({numberList})
            """;

        using var rows = command.ExecuteReader();
        var versions = new Dictionary<long, StoredVersion>();
        while (rows.Read())
        {
            versions[rows.GetInt64(0)] = ReadVersion(rows);
        }

        return versions;
    }

    private static StoredVersion ReadVersion(DbDataReader row)
    {
        var identifier = row.GetString(1);
        var body = row.GetValue(2) as byte[];
        if (row.GetValue(4) is not byte[] editedValues)
        {
            return new StoredVersion(identifier, body);
        }

        var source = RecordBody.DecodeFields(row.GetValue(3) as byte[]);
        var edit = new RecordEdit
        {
            Values = RecordBody.DecodeFields(editedValues),
            HiddenValues = RecordBody.DecodeFields((byte[])row.GetValue(5)),
            IsHandMade = row.GetBoolean(6),
            IsWithdrawn = row.GetBoolean(7),
        };
        return new StoredVersion(identifier, body, new RecordLayers(identifier, source, edit));
    }
}
