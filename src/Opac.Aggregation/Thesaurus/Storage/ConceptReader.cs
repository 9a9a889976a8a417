using System.Collections.Concurrent;
using Dapper;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Thesaurus.Words;

namespace Opac.Aggregation.Thesaurus.Storage;

/// <summary>
/// Reads the thesaurus and caches what it has read, so the store replaces it after each write. It knows nothing of who
/// asks. Thread-safe.
/// </summary>
internal sealed class ConceptReader(SiteDatabase database, string token)
{
    public const string CentreMarkSql = "SELECT revision, token, after FROM centre";

    // This jumps through the primary key from one language to the next, where DISTINCT would read every label.
    private const string LanguagesSql = """
        WITH RECURSIVE seen (language) AS (
          SELECT min(language) FROM names
          UNION ALL
          SELECT (SELECT min(language) FROM names WHERE language > seen.language) FROM seen WHERE language IS NOT NULL)
        SELECT language FROM seen WHERE language IS NOT NULL
        """;

    private readonly Cache<Concept?> conceptsById = new();
    private readonly Cache<List<string>> idsByWords = new();
    private readonly Cache<List<IncomingLink>> linksByTarget = new();

    /// <summary>The token of the revision that was the latest when this reader was made.</summary>
    public string RevisionToken => token;

    /// <summary>The languages in which there are labels, as ISO 639-2 codes.</summary>
    public List<string> Languages => field ??= database.List<string>(LanguagesSql);

    /// <summary>The vocabularies that have accepted or retired concepts, by name.</summary>
    public List<VocabularySummary> Vocabularies => field ??= ReadVocabularies();

    /// <summary>How far this node has followed its centre.</summary>
    public ExchangeMark CentreMark => database.List<ExchangeMark>(CentreMarkSql)[0];

    /// <summary>Streams the candidates: first the proposals, and then the collected ones by frequency.</summary>
    public IEnumerable<Concept> StreamCandidates() =>
        StreamConcepts("status = 'Candidate' ORDER BY frequency DESC, id", parameters: null);

    public VocabularyInfo? FindVocabulary(string name)
    {
        const string Sql = """
            SELECT name, scheme, title, credit, source_version AS SourceVersion FROM vocabularies WHERE name = @name
            """;
        return database.List<VocabularyInfo>(Sql, new { name }).FirstOrDefault();
    }

    /// <summary>Whether some vocabulary was last imported from that version of a file.</summary>
    public bool HasImported(string sourceVersion)
    {
        const string Sql = "SELECT name FROM vocabularies WHERE source_version = @sourceVersion";
        return database.List<string>(Sql, new { sourceVersion }).Count > 0;
    }

    /// <summary>Returns the concept with that id, whatever its status, or null.</summary>
    public Concept? Find(string id) => conceptsById.GetOrAdd(id, () => ReadConcept(id));

    /// <summary>Returns the ids of the concepts that may have these words as a label.</summary>
    public List<string> FindIdsByLabelKey(IReadOnlyList<string> words)
    {
        if (Languages.Count == 0)
        {
            return [];
        }

        return idsByWords.GetOrAdd(string.Join(' ', words), () => ReadIdsByLabelKey(words));
    }

    /// <summary>Returns the links that lead to a concept.</summary>
    public List<IncomingLink> ListLinksTo(string id)
    {
        const string Sql = "SELECT relation, source FROM links WHERE target = @id";
        return linksByTarget.GetOrAdd(id, () => database.List<IncomingLink>(Sql, new { id }));
    }

    /// <summary>Returns the entries that follow a given one in a language's alphabetical index of labels.</summary>
    public List<NameEntry> ListNames(string language, NameEntry after, int count)
    {
        const string Sql = """
            SELECT key, concept FROM names
            WHERE language = @language AND (key, concept) > (@key, @after)
            ORDER BY key, concept LIMIT @count
            """;
        return database.List<NameEntry>(
            Sql,
            new
            {
                language,
                key = after.Key,
                after = after.Concept,
                count,
            }
        );
    }

    /// <summary>Returns the ids of a vocabulary's top concepts, which are those without a parent.</summary>
    public List<string> ListTopConceptIds(string vocabulary, int count)
    {
        const string Sql = """
            SELECT id FROM concepts
            WHERE vocabulary = @vocabulary AND status IN ('Accepted', 'Retired') AND is_top LIMIT @count
            """;
        return database.List<string>(Sql, new { vocabulary, count });
    }

    /// <summary>Streams a vocabulary's accepted and retired concepts, in the order of their ids.</summary>
    public IEnumerable<Concept> ReadConcepts(string vocabulary) =>
        StreamConcepts(
            "vocabulary = @vocabulary AND status IN ('Accepted', 'Retired') ORDER BY id",
            new { vocabulary }
        );

    private List<VocabularySummary> ReadVocabularies()
    {
        const string Sql = """
            SELECT vocabulary, count(*) FROM concepts WHERE status IN ('Accepted', 'Retired') GROUP BY 1 ORDER BY 1
            """;
        var summaries = new List<VocabularySummary>();
        foreach (var (name, conceptCount) in database.List<(string, long)>(Sql))
        {
            var vocabulary = FindVocabulary(name) ?? new VocabularyInfo(name);
            summaries.Add(new VocabularySummary(vocabulary, conceptCount));
        }

        return summaries;
    }

    private Concept? ReadConcept(string id)
    {
        var bodies = database.List<string>("SELECT body FROM concepts WHERE id = @id", new { id });
        return bodies is [var body] ? ThesaurusStore.Decode(body) : null;
    }

    private List<string> ReadIdsByLabelKey(IReadOnlyList<string> words)
    {
        var keys = LabelWords.KeysOf(words, Languages.Intersect(Inflection.Languages));
        var parameters = new DynamicParameters();
        var keyList = StoreDatabase.AddListParameters(keys, parameters);
        var sql = $"SELECT DISTINCT concept FROM label_keys WHERE key IN ({keyList}) ORDER BY 1";
        return database.List<string>(sql, parameters);
    }

    private IEnumerable<Concept> StreamConcepts(string condition, object? parameters)
    {
        using var connection = database.Store.Open();
        var sql = $"SELECT body FROM concepts WHERE {condition}";
        foreach (var body in connection.Query<string>(sql, parameters, buffered: false))
        {
            yield return ThesaurusStore.Decode(body);
        }
    }

    /// <summary>A cache that stays bounded by emptying itself whenever it is full.</summary>
    private sealed class Cache<T>
    {
        private const int MaxEntries = 20_000;

        private readonly ConcurrentDictionary<string, T> entries = new();
        private int addedCount;

        public T GetOrAdd(string key, Func<T> read)
        {
            if (entries.TryGetValue(key, out var cached))
            {
                return cached;
            }

            if (Interlocked.Increment(ref addedCount) % MaxEntries == 0)
            {
                entries.Clear();
            }

            var value = read();
            entries[key] = value;
            return value;
        }
    }
}
