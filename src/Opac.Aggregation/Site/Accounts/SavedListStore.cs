using System.Data;
using Dapper;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>Users' named lists of records. Thread-safe.</summary>
internal sealed class SavedListStore(SiteDatabase database)
{
    public const int MostLists = 100, MostRecords = 5000, LongestName = 100;

    public List<SavedList> Of(User user) => database.List<SavedList>("SELECT id, name FROM lists WHERE user_id = @Id ORDER BY lower(name)", new { user.Id });

    /// <exception cref="NotFoundException">The caller has no such list.</exception>
    public SavedList Named(string id, Caller caller) =>
        (caller.User is { } user ? Of(user).Find(list => $"{list.Id}" == id) : null) ?? throw new NotFoundException(LocalizableText.Of("You have no such list."));

    /// <summary>Without those of archives that the caller may no longer search. They return with the right.</summary>
    public List<SavedRecord> RecordsOf(SavedList list, SearchService search, Caller caller) =>
    [
        .. database.List<(long Id, string Target, string Identifier, string? Words, string Title)>(
            "SELECT id, target, identifier, title_words, title FROM list_records WHERE list_id = @Id ORDER BY id", new { list.Id }).Join(
            search.TargetsFor(caller), row => row.Target, target => target.Id,
            (row, target) => new SavedRecord(row.Id, new RecordAddress(target.Id, row.Identifier, row.Words), target, row.Title), StringComparer.OrdinalIgnoreCase),
    ];

    /// <summary>To the list of that name, which is made if it is new. A record stands in a list once.</summary>
    /// <exception cref="RequestException">The name is empty, or a limit is reached.</exception>
    public SavedList Add(User user, string name, IEnumerable<FoundRecord> records) => database.Write(connection =>
    {
        var values = new { user.Id, name = Checked(name) };
        var id = connection.ExecuteScalar<long>("INSERT INTO lists (user_id, name) VALUES (@Id, @name) ON CONFLICT (user_id, name) DO UPDATE SET name = @name RETURNING id", values);
        connection.Execute(
            "INSERT INTO list_records (list_id, target, identifier, title_words, title) VALUES (@id, @Target, @Identifier, @words, @title) ON CONFLICT DO NOTHING",
            from found in records
            let address = RecordAddress.Of(found)
            select new { id, address.Target, address.Identifier, words = address.Title, title = CleanText.Excerpt(found.Record.Title ?? found.Record.Identifier, 300) });
        return connection.ExecuteScalar<int>("SELECT count(*) FROM lists WHERE user_id = @Id", values) > MostLists
            || connection.ExecuteScalar<int>("SELECT count(*) FROM list_records WHERE list_id = @id", new { id }) > MostRecords
            ? throw new RequestException(LocalizableText.Of("You may have {0} lists, each of {1} records.", MostLists, MostRecords))
            : new SavedList(id, values.name);
    });

    /// <exception cref="RequestException">The name is empty or taken.</exception>
    public void Rename(SavedList list, string name)
    {
        const string Update = """
            UPDATE lists SET name = @name
            WHERE id = @Id AND NOT EXISTS (SELECT 1 FROM lists other WHERE other.user_id = lists.user_id AND other.name = @name AND other.id <> @Id)
            """;
        if (database.Execute(Update, new { list.Id, name = Checked(name) }) == 0)
        {
            throw new RequestException(LocalizableText.Of("The name '{0}' is taken.", Checked(name)));
        }
    }

    public void Remove(SavedList list, long record) => database.Execute("DELETE FROM list_records WHERE list_id = @Id AND id = @record", new { list.Id, record });

    public void Delete(SavedList list) => database.Execute("DELETE FROM lists WHERE id = @Id", new { list.Id });

    private static string Checked(string name) =>
        CleanText.Excerpt(name, LongestName + 2) is { Length: > 0 } line ? line : throw new RequestException(LocalizableText.Of("Give the list a name."));
}
