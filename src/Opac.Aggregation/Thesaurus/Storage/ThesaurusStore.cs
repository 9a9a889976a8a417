using System.Data.Common;
using System.Text.Json;
using System.Text.Json.Serialization;
using Dapper;
using Microsoft.Data.Sqlite;
using NodaTime;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Thesaurus.Storage;

/// <summary>
/// The concepts, in a database of their own so that a large import blocks no sign-in. Nothing is loaded ahead:
/// searches read what they need through its indexes. Thread-safe.
/// </summary>
internal sealed class ThesaurusStore(StoreLocation place, IClock clock) : IDisposable
{
    /// <summary>For the store, and for the exchange between nodes.</summary>
    public static readonly JsonSerializerOptions Json = new()
    {
        RespectNullableAnnotations = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
        Converters = { new JsonStringEnumConverter() },
        Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private volatile ConceptReader? reader;

    public SiteDatabase Database { get; } = new(place, clock, "thesaurus", isPersonal: false);

    /// <summary>For one request. It sees every write that any process has made before.</summary>
    public ConceptReader Current
    {
        get
        {
            var token = Database.Read(connection => connection.ExecuteScalar<string>("SELECT token FROM revisions ORDER BY revision DESC LIMIT 1"))!;
            return reader is { } known && known.Token == token ? known : reader = new ConceptReader(Database, token);
        }
    }

    public static string Encode(Concept concept) => JsonSerializer.Serialize(concept, Json);

    public static Concept Decode(string body) => JsonSerializer.Deserialize<Concept>(body, Json)!;

    /// <summary>Whole or not at all.</summary>
    /// <exception cref="OpacException">The database is busy for long, or cannot be written.</exception>
    public T Write<T>(Func<ConceptWriter, T> write)
    {
        try
        {
            return Database.Write(connection =>
            {
                using var writer = new ConceptWriter(connection);
                var result = write(writer);
                writer.Finish();
                return result;
            });
        }
        catch (DbException fault)
        {
            throw new OpacException($"The thesaurus could not be written, and is unchanged: {StoreFailure.CauseOf(fault)}", fault);
        }
    }

    public void Dispose() => Database.Dispose();
}
