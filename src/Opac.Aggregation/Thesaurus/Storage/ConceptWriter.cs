using System.Data.Common;
using Dapper;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Words;

namespace Opac.Aggregation.Thesaurus.Storage;

/// <summary>Changes concepts within one transaction, and keeps the derived tables in step. It checks nothing.</summary>
internal sealed class ConceptWriter : IDisposable
{
    private readonly RepeatedStatements statements;
    private readonly long revision;

    public ConceptWriter(DbConnection connection)
    {
        statements = new RepeatedStatements(connection);
        revision = connection.ExecuteScalar<long>("INSERT INTO revisions SELECT max(revision) + 1, @token FROM revisions RETURNING revision", new { token = Guid.NewGuid().ToString("N") });
    }

    public ExchangeMark CentreMark
    {
        get => statements.Connection.QuerySingle<ExchangeMark>(ConceptReader.MarkQuery);
        set => statements.Connection.Execute("UPDATE centre SET revision = @Revision, token = @Token, after = @After", value);
    }

    public Concept? Find(string id) => statements.Read("SELECT body FROM concepts WHERE id = @p0", id) is string body ? ThesaurusStore.Decode(body) : null;

    public List<string> IdsOf(string vocabulary) => statements.Connection.Query<string>("SELECT id FROM concepts WHERE vocabulary = @vocabulary", new { vocabulary }).AsList();

    public IEnumerable<Concept> FromCentre() => statements.Connection.Query<string>("SELECT id FROM concepts").Select(Find).OfType<Concept>().Where(concept => concept.IsFromCentre);

    /// <summary>The concepts that have a link to this one.</summary>
    public List<Concept> Linking(string id) =>
        [.. statements.Connection.Query<string>("SELECT DISTINCT source FROM links WHERE target = @id", new { id }).Select(Find).OfType<Concept>()];

    /// <returns>Whether that changed anything.</returns>
    public bool Put(Concept concept)
    {
        var (before, body) = (Find(concept.Id), ThesaurusStore.Encode(concept));
        if (before is not null && ThesaurusStore.Encode(before) == body)
        {
            return false;
        }

        Erase(before);
        statements.Write("DELETE FROM deletions WHERE id = @p0", concept.Id);
        var frequency = concept.Uses?.Values.Sum() ?? long.MaxValue;
        statements.Write(
            "INSERT INTO concepts VALUES (@p0, @p1, @p2, @p3, @p4, @p5, @p6)", concept.Id, concept.Vocabulary, $"{concept.Status}", !concept.Parents.Any(), frequency, revision, body);
        Derive(
            concept,
            "INSERT INTO label_keys VALUES (@p0, @p1) ON CONFLICT DO NOTHING",
            "INSERT INTO names VALUES (@p0, @p1, @p2) ON CONFLICT DO NOTHING",
            "INSERT INTO links VALUES (@p0, @p1, @p2) ON CONFLICT DO NOTHING");
        return true;
    }

    public void Delete(Concept? concept)
    {
        Erase(concept);
        if (concept is not null)
        {
            statements.Write("INSERT INTO deletions VALUES (@p0, @p1) ON CONFLICT (id) DO UPDATE SET revision = @p1", concept.Id, revision);
        }
    }

    /// <summary>With the links that lead to it.</summary>
    public void DeleteWithLinks(Concept concept)
    {
        Delete(concept);
        Linking(concept.Id).ForEach(other => Put(other with { Links = [.. other.Links.Where(link => link.Target != concept.Id)] }));
    }

    public void Put(VocabularyInfo vocabulary)
    {
        DeleteVocabulary(vocabulary.Name);
        statements.Connection.Execute("INSERT INTO vocabularies VALUES (@Name, @Scheme, @Title, @Credit, @SourceVersion)", vocabulary);
    }

    /// <summary>Leaves alone which file it was loaded from.</summary>
    public void Describe(VocabularyInfo vocabulary) => statements.Connection.Execute(
        "INSERT INTO vocabularies VALUES (@Name, @Scheme, @Title, @Credit, NULL) ON CONFLICT (name) DO UPDATE SET scheme = @Scheme, title = @Title, credit = @Credit", vocabulary);

    /// <summary>Its concepts stay.</summary>
    public void DeleteVocabulary(string name) => statements.Connection.Execute("DELETE FROM vocabularies WHERE name = @name", new { name });

    /// <summary>Has to precede the commit.</summary>
    public void Finish() => statements.Flush();

    public void Dispose() => statements.Dispose();

    private void Erase(Concept? concept)
    {
        if (concept is not null)
        {
            statements.Write("DELETE FROM concepts WHERE id = @p0", concept.Id);
            Derive(
                concept,
                "DELETE FROM label_keys WHERE key = @p0 AND concept = @p1",
                "DELETE FROM names WHERE language = @p0 AND key = @p1 AND concept = @p2",
                "DELETE FROM links WHERE target = @p0 AND relation = @p1 AND source = @p2");
        }
    }

    private void Derive(Concept concept, string keys, string names, string links)
    {
        foreach (var label in concept.IsInUse ? concept.Labels : [])
        {
            foreach (var key in new LabelWords(label.Text).Spellings.SelectMany(words => LabelWords.KeysOf(words, [label.Language])))
            {
                statements.Write(keys, key, concept.Id);
            }

            statements.Write(names, label.Language, WordRules.Plain(label.Text), concept.Id);
        }

        foreach (var link in concept.IsInUse ? concept.Links : [])
        {
            statements.Write(links, link.Target, link.Relation, concept.Id);
        }
    }
}
