using System.Data.Common;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Dapper;
using NodaTime;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Thesaurus.Storage;

/// <summary>
/// The concepts, in a database of their own so that a large import blocks no sign-in. Nothing is loaded ahead:
/// searches read what they need through its indexes. Thread-safe.
/// </summary>
internal sealed class ThesaurusStore(StoreLocation location, IClock clock) : IDisposable
{
    /// <summary>How concepts are serialised, both in the store and in the exchange between nodes.</summary>
    public static readonly JsonSerializerOptions JsonOptions = new()
    {
        RespectNullableAnnotations = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
        Converters = { new JsonStringEnumConverter() },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private volatile ConceptReader? latestReader;

    public SiteDatabase Database { get; } = new(location, clock, "thesaurus", isPersonal: false);

    /// <summary>A reader to use for one request. It sees every write that any process has made before.</summary>
    public ConceptReader CurrentReader
    {
        get
        {
            var token = ReadLatestToken();
            var reader = latestReader;
            if (reader is null || reader.RevisionToken != token)
            {
                LabelKeys.BringUpToDate(Database);
                reader = new ConceptReader(Database, token);
                latestReader = reader;
            }

            return reader;
        }
    }

    public static string Encode(Concept concept) => JsonSerializer.Serialize(concept, JsonOptions);

    public static Concept Decode(string body) => JsonSerializer.Deserialize<Concept>(body, JsonOptions)!;

    /// <summary>Makes changes in one transaction, so that they take effect whole or not at all.</summary>
    /// <exception cref="OpacException">The database is busy for long, or cannot be written.</exception>
    public T Write<T>(Func<ConceptWriter, T> write)
    {
        try
        {
            LabelKeys.BringUpToDate(Database);
            return Database.WriteLong(connection =>
            {
                using var writer = ConceptWriter.BeginRevision(connection);
                var result = write(writer);
                writer.Flush();
                return result;
            });
        }
        catch (DbException exception)
        {
            var cause = StoreFailure.Describe(exception);
            throw new OpacException($"The thesaurus could not be written, and is unchanged: {cause}", exception);
        }
    }

    /// <inheritdoc cref="Write{T}"/>
    public void Write(Action<ConceptWriter> write) =>
        Write(writer =>
        {
            write(writer);
            return true;
        });

    public void Dispose() => Database.Dispose();

    private string ReadLatestToken()
    {
        const string Sql = "SELECT token FROM revisions ORDER BY revision DESC LIMIT 1";
        return Database.Read(connection => connection.ExecuteScalar<string>(Sql))!;
    }
}
