using System.Data;
using Dapper;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus.Words;

namespace Opac.Aggregation.Thesaurus.Storage;

/// <summary>
/// Writes the keys by which labels are looked up and listed. They are made by the word rules, so a thesaurus that was
/// stored under other rules needs them made again.
/// </summary>
internal static class LabelKeys
{
    /// <summary>This has to rise with each release in which the word rules give some label another key.</summary>
    private const int Version = 2;

    private const int ConceptsPerRead = 1000;

    public static Statements Insert { get; } =
        new(
            LabelKey: "INSERT INTO label_keys VALUES (@p0, @p1) ON CONFLICT DO NOTHING",
            Name: "INSERT INTO names VALUES (@p0, @p1, @p2) ON CONFLICT DO NOTHING"
        );

    public static Statements Delete { get; } =
        new(
            LabelKey: "DELETE FROM label_keys WHERE key = @p0 AND concept = @p1",
            Name: "DELETE FROM names WHERE language = @p0 AND key = @p1 AND concept = @p2"
        );

    /// <summary>Inserts or deletes the rows of one label.</summary>
    public static void Write(RepeatedStatements statements, Statements sql, Label label, string conceptId)
    {
        foreach (var key in KeysOf(label))
        {
            statements.Write(sql.LabelKey, key, conceptId);
        }

        statements.Write(sql.Name, label.Language, WordRules.JoinPlainForms(label.Text), conceptId);
    }

    /// <summary>
    /// Makes all keys again if they are of another version. No concept changes, so there is no revision for partners to
    /// fetch.
    /// </summary>
    public static void BringUpToDate(SiteDatabase database)
    {
        if (database.Read(AreUpToDate))
        {
            return;
        }

        database.WriteLong(connection =>
        {
            // Another process may have done the work while this one waited for its turn.
            if (!AreUpToDate(connection))
            {
                using var statements = new RepeatedStatements(connection);
                Rebuild(statements);
            }
        });
    }

    private static bool AreUpToDate(IDbConnection connection) =>
        connection.ExecuteScalar<long>("SELECT version FROM key_version") == Version;

    private static void Rebuild(RepeatedStatements statements)
    {
        statements.Connection.Execute("DELETE FROM label_keys");
        statements.Connection.Execute("DELETE FROM names");
        foreach (var concept in ReadAllConcepts(statements).Where(concept => concept.IsInUse))
        {
            foreach (var label in concept.Labels)
            {
                Write(statements, Insert, label, concept.Id);
            }
        }

        statements.Connection.Execute("UPDATE key_version SET version = @Version", new { Version });
    }

    /// <summary>Reads the concepts in batches, so that the caller can write on the same connection.</summary>
    private static IEnumerable<Concept> ReadAllConcepts(RepeatedStatements statements)
    {
        const string Sql = "SELECT body FROM concepts WHERE id > @after ORDER BY id LIMIT @ConceptsPerRead";
        var after = "";
        while (true)
        {
            var bodies = statements.Connection.Query<string>(Sql, new { after, ConceptsPerRead }).AsList();
            if (bodies.Count == 0)
            {
                yield break;
            }

            foreach (var concept in bodies.Select(ThesaurusStore.Decode))
            {
                after = concept.Id;
                yield return concept;
            }
        }
    }

    private static IEnumerable<string> KeysOf(Label label) =>
        new LabelWords(label.Text).Spellings.SelectMany(words => LabelWords.KeysOf(words, [label.Language]));

    /// <summary>The SQL that inserts, or deletes, one row of each of the two tables.</summary>
    public sealed record Statements(string LabelKey, string Name);
}
