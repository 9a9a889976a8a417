using System.Data;
using Dapper;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>Stores users' named lists of records. It is thread-safe.</summary>
internal sealed class SavedListStore(SiteDatabase database)
{
    private const int MaxListsPerUser = 100;
    private const int MaxRecordsPerList = 5000;
    private const int MaxNameLength = 100;
    private const int MaxTitleLength = 300;

    public List<SavedList> ListFor(User user)
    {
        const string Select = "SELECT id, name FROM lists WHERE user_id = @Id ORDER BY lower(name)";
        return database.List<SavedList>(Select, new { user.Id });
    }

    /// <exception cref="NotFoundException">The caller has no such list.</exception>
    public SavedList Get(string id, Caller caller)
    {
        var found = caller.User is { } user ? ListFor(user).Find(list => $"{list.Id}" == id) : null;
        return found ?? throw new NotFoundException(LocalizableText.Of("You have no such list."));
    }

    /// <summary>
    /// Lists the records of the archives that the caller may search. The others stay stored, and reappear when the
    /// caller regains access.
    /// </summary>
    public List<SavedRecord> ListRecords(SavedList list, SearchService search, Caller caller)
    {
        const string Select = """
            SELECT id, target, identifier, title_words, title FROM list_records WHERE list_id = @Id ORDER BY id
            """;
        var rows = database.List<RecordRow>(Select, new { list.Id });
        var targets = search.TargetsFor(caller);
        return
        [
            .. rows.Join(targets, row => row.Target, target => target.Id, ToRecord, StringComparer.OrdinalIgnoreCase),
        ];
    }

    /// <summary>
    /// Adds records to the list of that name, and creates the list if it is new. A list holds each record only once.
    /// </summary>
    /// <exception cref="RequestException">The name is empty, or a limit is reached.</exception>
    public SavedList Add(User user, string name, IEnumerable<FoundRecord> records) =>
        database.Write(connection =>
        {
            var list = GetOrCreate(connection, user, ValidateName(name));
            InsertRecords(connection, list, records);
            if (ExceedsLimits(connection, user, list))
            {
                throw new RequestException(
                    LocalizableText.Of(
                        "You may have {0} lists, each of {1} records.",
                        MaxListsPerUser,
                        MaxRecordsPerList
                    )
                );
            }

            return list;
        });

    /// <exception cref="RequestException">The name is empty or taken.</exception>
    public void Rename(SavedList list, string name)
    {
        const string Update = """
            UPDATE lists SET name = @name
            WHERE id = @Id AND NOT EXISTS (
                SELECT 1 FROM lists other WHERE other.user_id = lists.user_id AND other.name = @name AND other.id <> @Id
            )
            """;
        var validName = ValidateName(name);
        if (database.Execute(Update, new { list.Id, name = validName }) == 0)
        {
            throw new RequestException(LocalizableText.Of("The name '{0}' is taken.", validName));
        }
    }

    public void RemoveRecord(SavedList list, long recordId) =>
        database.Execute("DELETE FROM list_records WHERE list_id = @Id AND id = @recordId", new { list.Id, recordId });

    public void Delete(SavedList list) => database.Execute("DELETE FROM lists WHERE id = @Id", new { list.Id });

    private static SavedRecord ToRecord(RecordRow row, TargetDefinition target) =>
        new(row.Id, new RecordAddress(target.Id, row.Identifier, row.TitleWords), target, row.Title);

    private static string ValidateName(string name)
    {
        // An excerpt keeps room for an ellipsis, which a name within the limit must not get.
        var line = CleanText.Excerpt(name, MaxNameLength + 2);
        if (line.Length == 0)
        {
            throw new RequestException(LocalizableText.Of("Give the list a name."));
        }

        return line;
    }

    private static SavedList GetOrCreate(IDbConnection connection, User user, string name)
    {
        const string Upsert = """
            INSERT INTO lists (user_id, name) VALUES (@Id, @name)
            ON CONFLICT (user_id, name) DO UPDATE SET name = @name
            RETURNING id
            """;
        return new SavedList(connection.ExecuteScalar<long>(Upsert, new { user.Id, name }), name);
    }

    private static void InsertRecords(IDbConnection connection, SavedList list, IEnumerable<FoundRecord> records)
    {
        const string Insert = """
            INSERT INTO list_records (list_id, target, identifier, title_words, title)
            VALUES (@Id, @target, @identifier, @words, @title)
            ON CONFLICT DO NOTHING
            """;
        var rows =
            from found in records
            let address = RecordAddress.FromRecord(found)
            select new
            {
                list.Id,
                target = address.Target,
                identifier = address.Identifier,
                words = address.Title,
                title = CleanText.Excerpt(found.Record.Title ?? found.Record.Identifier, MaxTitleLength),
            };
        connection.Execute(Insert, rows);
    }

    private static bool ExceedsLimits(IDbConnection connection, User user, SavedList list)
    {
        const string CountLists = "SELECT count(*) FROM lists WHERE user_id = @Id";
        const string CountRecords = "SELECT count(*) FROM list_records WHERE list_id = @Id";
        return connection.ExecuteScalar<int>(CountLists, new { user.Id }) > MaxListsPerUser
            || connection.ExecuteScalar<int>(CountRecords, new { list.Id }) > MaxRecordsPerList;
    }

    private sealed record RecordRow
    {
        public long Id { get; init; }

        public string Target { get; init; } = "";

        public string Identifier { get; init; } = "";

        public string? TitleWords { get; init; }

        public string Title { get; init; } = "";
    }
}
