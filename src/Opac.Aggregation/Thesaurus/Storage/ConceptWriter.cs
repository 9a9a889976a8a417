using System.Data.Common;
using Dapper;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Thesaurus.Storage;

/// <summary>
/// Changes concepts within one transaction, and keeps the tables that are derived from them in step. It checks nothing.
/// </summary>
internal sealed class ConceptWriter : IDisposable
{
    private static readonly DerivedRowStatements InsertDerivedRows = new(
        Label: LabelKeys.Insert,
        Link: "INSERT INTO links VALUES (@p0, @p1, @p2) ON CONFLICT DO NOTHING"
    );

    private static readonly DerivedRowStatements DeleteDerivedRows = new(
        Label: LabelKeys.Delete,
        Link: "DELETE FROM links WHERE target = @p0 AND relation = @p1 AND source = @p2"
    );

    private readonly RepeatedStatements statements;
    private readonly long revision;

    private ConceptWriter(DbConnection connection, long revision)
    {
        statements = new RepeatedStatements(connection);
        this.revision = revision;
    }

    /// <summary>Adds a revision to the thesaurus, and returns the writer whose changes belong to it.</summary>
    public static ConceptWriter BeginRevision(DbConnection connection)
    {
        const string Sql = "INSERT INTO revisions SELECT max(revision) + 1, @token FROM revisions RETURNING revision";
        var revision = connection.ExecuteScalar<long>(Sql, new { token = Guid.NewGuid().ToString("N") });
        return new ConceptWriter(connection, revision);
    }

    public ExchangeMark ReadCentreMark() =>
        statements.Connection.QuerySingle<ExchangeMark>(ConceptReader.CentreMarkSql);

    public void SaveCentreMark(ExchangeMark mark) =>
        statements.Connection.Execute("UPDATE centre SET revision = @Revision, token = @Token, after = @After", mark);

    /// <summary>Returns the concept with that id, whatever its status, or null.</summary>
    public Concept? Find(string id)
    {
        var result = statements.Read("SELECT body FROM concepts WHERE id = @p0", id);
        return result is string body ? ThesaurusStore.Decode(body) : null;
    }

    /// <summary>Returns the concept with that id, or null if there is none or it was merged or rejected.</summary>
    public Concept? FindInUse(string id) => Find(id) is { IsInUse: true } concept ? concept : null;

    public List<string> ListIds(string vocabulary)
    {
        const string Sql = "SELECT id FROM concepts WHERE vocabulary = @vocabulary";
        return statements.Connection.Query<string>(Sql, new { vocabulary }).AsList();
    }

    /// <summary>Reads the concepts that came from the centre one by one. The caller may write in between.</summary>
    public IEnumerable<Concept> ReadConceptsFromCentre()
    {
        var ids = statements.Connection.Query<string>("SELECT id FROM concepts");
        return ids.Select(Find).OfType<Concept>().Where(concept => concept.IsFromCentre);
    }

    /// <summary>Returns the concepts that have a link to the one with that id.</summary>
    public List<Concept> ListConceptsLinkingTo(string id)
    {
        const string Sql = "SELECT DISTINCT source FROM links WHERE target = @id";
        var sourceIds = statements.Connection.Query<string>(Sql, new { id });
        return [.. sourceIds.Select(Find).OfType<Concept>()];
    }

    /// <summary>Adds or replaces a concept.</summary>
    /// <returns>Whether that changed anything.</returns>
    public bool Put(Concept concept)
    {
        var stored = Find(concept.Id);
        var body = ThesaurusStore.Encode(concept);
        if (stored is not null)
        {
            if (ThesaurusStore.Encode(stored) == body)
            {
                return false;
            }

            DeleteRows(stored);
        }

        statements.Write("DELETE FROM deletions WHERE id = @p0", concept.Id);
        InsertRows(concept, body);
        return true;
    }

    /// <summary>Deletes a concept, if there is one, and leaves a tombstone from which partners learn of it.</summary>
    public void Delete(Concept? concept)
    {
        if (concept is null)
        {
            return;
        }

        const string Sql = "INSERT INTO deletions VALUES (@p0, @p1) ON CONFLICT (id) DO UPDATE SET revision = @p1";
        DeleteRows(concept);
        statements.Write(Sql, concept.Id, revision);
    }

    /// <summary>Deletes a concept, and the links that lead to it.</summary>
    public void DeleteWithLinks(Concept concept)
    {
        Delete(concept);
        foreach (var source in ListConceptsLinkingTo(concept.Id))
        {
            Put(source with { Links = [.. source.Links.Where(link => link.Target != concept.Id)] });
        }
    }

    /// <summary>Adds or replaces the description of a vocabulary.</summary>
    public void PutVocabulary(VocabularyInfo vocabulary)
    {
        const string Sql = "INSERT INTO vocabularies VALUES (@Name, @Scheme, @Title, @Credit, @SourceVersion)";
        DeleteVocabulary(vocabulary.Name);
        statements.Connection.Execute(Sql, vocabulary);
    }

    /// <summary>Adds or updates the description of a vocabulary, but keeps which file it was imported from.</summary>
    public void DescribeVocabulary(VocabularyInfo vocabulary)
    {
        const string Sql = """
            INSERT INTO vocabularies VALUES (@Name, @Scheme, @Title, @Credit, NULL)
            ON CONFLICT (name) DO UPDATE SET scheme = @Scheme, title = @Title, credit = @Credit
            """;
        statements.Connection.Execute(Sql, vocabulary);
    }

    /// <summary>Deletes the description of a vocabulary. Its concepts stay.</summary>
    public void DeleteVocabulary(string name) =>
        statements.Connection.Execute("DELETE FROM vocabularies WHERE name = @name", new { name });

    /// <summary>Sends the writes that are still waiting. This has to precede the commit.</summary>
    public void Flush() => statements.Flush();

    public void Dispose() => statements.Dispose();

    private void InsertRows(Concept concept, string body)
    {
        const string Sql = "INSERT INTO concepts VALUES (@p0, @p1, @p2, @p3, @p4, @p5, @p6)";
        var isTop = !concept.ParentIds.Any();

        // A proposal has no uses, and is to be listed before every collected candidate.
        var frequency = concept.Uses?.Values.Sum() ?? long.MaxValue;
        statements.Write(Sql, concept.Id, concept.Vocabulary, $"{concept.Status}", isTop, frequency, revision, body);
        WriteDerivedRows(concept, InsertDerivedRows);
    }

    private void DeleteRows(Concept concept)
    {
        statements.Write("DELETE FROM concepts WHERE id = @p0", concept.Id);
        WriteDerivedRows(concept, DeleteDerivedRows);
    }

    private void WriteDerivedRows(Concept concept, DerivedRowStatements sql)
    {
        if (!concept.IsInUse)
        {
            return;
        }

        foreach (var label in concept.Labels)
        {
            LabelKeys.Write(statements, sql.Label, label, concept.Id);
        }

        foreach (var link in concept.Links)
        {
            statements.Write(sql.Link, link.Target, link.Relation, concept.Id);
        }
    }

    /// <summary>The SQL that inserts, or deletes, one row of each derived table.</summary>
    private sealed record DerivedRowStatements(LabelKeys.Statements Label, string Link);
}
