using System.Collections.Concurrent;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Thesaurus.Words;

namespace Opac.Aggregation.Thesaurus.Storage;

/// <summary>Reads the thesaurus, and remembers what it has read until the next write. It knows nothing of who asks. Thread-safe.</summary>
internal sealed class ConceptReader(SiteDatabase database, string token)
{
    public const string MarkQuery = "SELECT revision, token, after FROM centre";

    private const int MostRemembered = 20_000;

    private readonly Memo<Concept?> concepts = new();
    private readonly Memo<List<string>> keyed = new();
    private readonly Memo<List<(string Relation, string Source)>> incoming = new();

    public string Token => token;

    /// <summary>Those that labels have, as ISO 639-2.</summary>
    public List<string> Languages => field ??= database.List<string>(
        """
        WITH RECURSIVE seen (language) AS (
          SELECT min(language) FROM names UNION ALL SELECT (SELECT min(language) FROM names WHERE language > seen.language) FROM seen WHERE language IS NOT NULL)
        SELECT language FROM seen WHERE language IS NOT NULL
        """);

    public List<(VocabularyInfo Vocabulary, long Concepts)> Vocabularies => field ??=
    [
        .. database.List<(string Name, long Count)>("SELECT vocabulary, count(*) FROM concepts WHERE status IN ('Accepted', 'Retired') GROUP BY 1 ORDER BY 1")
            .Select(row => (Vocabulary(row.Name) ?? new VocabularyInfo(row.Name), row.Count)),
    ];

    public ExchangeMark CentreMark => database.List<ExchangeMark>(MarkQuery)[0];

    public VocabularyInfo? Vocabulary(string name) =>
        database.List<VocabularyInfo>("SELECT name, scheme, title, credit, source_version AS SourceVersion FROM vocabularies WHERE name = @name", new { name }).FirstOrDefault();

    public bool HasLoaded(string sourceVersion) => database.List<string>("SELECT name FROM vocabularies WHERE source_version = @sourceVersion", new { sourceVersion }).Count > 0;

    public Concept? Find(string id) =>
        concepts.Get(id, () => database.List<string>("SELECT body FROM concepts WHERE id = @id", new { id }) is [var body] ? ThesaurusStore.Decode(body) : null);

    /// <summary>The ids of the concepts that may have these words as a label.</summary>
    public List<string> Resembling(IReadOnlyList<string> words) => Languages.Count == 0 ? [] : keyed.Get(string.Join(' ', words), () =>
    {
        var values = new Dapper.DynamicParameters();
        var keys = StoreDatabase.Listed(LabelWords.KeysOf(words, Languages.Intersect(Inflection.Languages)), values);
        return database.List<string>($"SELECT DISTINCT concept FROM label_keys WHERE key IN ({keys}) ORDER BY 1", values);
    });

    /// <summary>The links that lead to a concept.</summary>
    public List<(string Relation, string Source)> LinksTo(string id) =>
        incoming.Get(id, () => database.List<(string, string)>("SELECT relation, source FROM links WHERE target = @id", new { id }));

    /// <summary>In alphabetical order, from a plain key and, among labels with that key, after a concept.</summary>
    public List<(string Key, string Concept)> Names(string language, string key, string after, int count) => database.List<(string, string)>(
        "SELECT key, concept FROM names WHERE language = @language AND (key, concept) > (@key, @after) ORDER BY key, concept LIMIT @count", new { language, key, after, count });

    public List<string> TopsOf(string vocabulary, int count) =>
        database.List<string>("SELECT id FROM concepts WHERE vocabulary = @vocabulary AND status IN ('Accepted', 'Retired') AND is_top LIMIT @count", new { vocabulary, count });

    /// <summary>Proposals first, and then the commonest.</summary>
    public IEnumerable<Concept> Candidates => Stream("status = 'Candidate' ORDER BY frequency DESC, id", null);

    public IEnumerable<Concept> AllOf(string vocabulary) => Stream("vocabulary = @vocabulary AND status IN ('Accepted', 'Retired') ORDER BY id", new { vocabulary });

    private IEnumerable<Concept> Stream(string condition, object? values)
    {
        using var connection = database.Store.Open();
        foreach (var body in Dapper.SqlMapper.Query<string>(connection, $"SELECT body FROM concepts WHERE {condition}", values, buffered: false))
        {
            yield return ThesaurusStore.Decode(body);
        }
    }

    private sealed class Memo<T>
    {
        private readonly ConcurrentDictionary<string, T> known = new();
        private int added;

        public T Get(string key, Func<T> read)
        {
            if (known.TryGetValue(key, out var value))
            {
                return value;
            }

            if (Interlocked.Increment(ref added) % MostRemembered == 0)
            {
                known.Clear();
            }

            return known[key] = read();
        }
    }
}
