using System.Data;
using Dapper;
using Microsoft.AspNetCore.Identity;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>The accounts. Nothing is cached, so a change by any process holds from the next request on. Thread-safe.</summary>
internal sealed class UserStore(SiteDatabase database)
{
    private static readonly PasswordHasher<string> Hasher = new();

    // Checking an unknown name takes as long as checking a known one.
    private static readonly Lazy<string> NobodysHash = new(() => HashOf(Guid.NewGuid().ToString()));

    /// <summary>Those that are not active come first.</summary>
    public List<User> All => Select("1 = 1", null);

    public static bool HasPassword(User? user, string password) =>
        Hasher.VerifyHashedPassword("", user?.PasswordHash ?? NobodysHash.Value, password) != PasswordVerificationResult.Failed;

    public User? Find(long id) => Select("id = @id", new { id }).FirstOrDefault();

    public User? Find(string name) => Select("name_key = @key", new { key = AccountRules.KeyOf(name) }).FirstOrDefault();

    /// <exception cref="NotFoundException">There is no such user.</exception>
    public User Named(string name) => Find(name) ?? throw new NotFoundException(LocalizableText.Of("There is no user '{0}'.", CleanText.Excerpt(name)));

    public List<User> WithNameOrEmail(string typed) => Select("name_key = @key OR lower(email) = lower(@typed)", new { key = AccountRules.KeyOf(typed), typed });

    /// <param name="isTrusted">Whether an administrator has entered the address, which confirms it.</param>
    /// <exception cref="RequestException">The name is taken, or it or the address is malformed.</exception>
    public User Add(string name, string password, string? email, IReadOnlyList<string> groups, bool isTrusted, bool isActive = true)
    {
        var values = new { name = AccountRules.Name(name), key = AccountRules.KeyOf(name), email = AccountRules.Email(email), hash = HashOf(password), isTrusted, isActive, database.Now };
        return Find(database.Write(connection =>
        {
            var id = connection.ExecuteScalar<long?>(
                """
                INSERT INTO users (name, name_key, password_hash, email, is_email_confirmed, is_active, is_waiting, created_at)
                VALUES (@name, @key, @hash, @email, @isTrusted, @isActive, NOT @isActive, @Now) ON CONFLICT DO NOTHING RETURNING id
                """,
                values) ?? throw new RequestException(LocalizableText.Of("The name '{0}' is taken.", values.name));
            SetGroups(connection, id, groups);
            return id;
        }))!;
    }

    /// <summary>Ends the user's sessions and mailed links. API keys stay, so that programs go on.</summary>
    public void SetPassword(User user, string password)
    {
        var values = new { user.Id, hash = HashOf(password), kept = nameof(TokenPurpose.Key) };
        database.Execute("UPDATE users SET password_hash = @hash WHERE id = @Id; DELETE FROM tokens WHERE user_id = @Id AND purpose <> @kept", values);
    }

    /// <summary>Ends the links that were mailed to the earlier address.</summary>
    /// <exception cref="RequestException">The address is malformed.</exception>
    public User SetEmail(User user, string? email, bool isConfirmed)
    {
        var changed = user with { Email = AccountRules.Email(email), IsEmailConfirmed = isConfirmed };
        database.Execute(
            "UPDATE users SET email = @Email, is_email_confirmed = @IsEmailConfirmed WHERE id = @Id; DELETE FROM tokens WHERE user_id = @Id AND purpose IN (@reset, @confirm)",
            new { changed.Id, changed.Email, changed.IsEmailConfirmed, reset = nameof(TokenPurpose.Reset), confirm = nameof(TokenPurpose.Confirm) });
        return changed;
    }

    /// <exception cref="RequestException">No administrator would be left.</exception>
    public void SetRights(User user, IReadOnlyList<string> groups, bool isActive) => KeepingAnAdministrator(connection =>
    {
        connection.Execute(
            """
            UPDATE users SET is_active = @isActive, is_waiting = is_waiting AND NOT @isActive WHERE id = @Id;
            DELETE FROM tokens WHERE user_id = @Id AND purpose = @session AND NOT @isActive
            """,
            new { user.Id, isActive, session = nameof(TokenPurpose.Session) });
        SetGroups(connection, user.Id, groups);
    });

    /// <summary>With all that the user has stored.</summary>
    /// <exception cref="RequestException">No administrator would be left.</exception>
    public void Remove(User user) => KeepingAnAdministrator(connection => connection.Execute("DELETE FROM users WHERE id = @Id", new { user.Id }));

    private static string HashOf(string password) => Hasher.HashPassword("", password);

    private static void SetGroups(IDbConnection connection, long id, IReadOnlyList<string> groups)
    {
        connection.Execute("DELETE FROM memberships WHERE user_id = @id", new { id });
        connection.Execute("INSERT INTO memberships (user_id, group_name) VALUES (@id, @name)", groups.Select(name => new { id, name }));
    }

    private void KeepingAnAdministrator(Action<IDbConnection> change) => database.Write(connection =>
    {
        bool HasAdministrator() => connection.ExecuteScalar<bool>(
            "SELECT EXISTS (SELECT 1 FROM memberships JOIN users ON id = user_id WHERE group_name = @name AND is_active)", new { name = GroupNames.Administrators });

        var had = HasAdministrator();
        change(connection);
        return had && !HasAdministrator() ? throw new RequestException(LocalizableText.Of("This is the last administrator. Make another one first.")) : had;
    });

    private List<User> Select(string condition, object? values) => database.Read(connection => connection
        .Query<User, string?, (User User, string? Group)>(
            $"SELECT users.*, group_name FROM users LEFT JOIN memberships ON user_id = id WHERE {condition} ORDER BY is_active, name_key, group_name",
            (user, group) => (user, group), values, splitOn: "group_name")
        .GroupBy(row => row.User.Id, (_, rows) => rows.First().User with { Groups = [.. rows.Select(row => row.Group).OfType<string>()] }).ToList());
}
