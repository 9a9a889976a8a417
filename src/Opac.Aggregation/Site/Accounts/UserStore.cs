using System.Data;
using Dapper;
using Microsoft.AspNetCore.Identity;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Site.Accounts;

/// <summary>
/// Stores the accounts. Nothing is cached, so a change by any process holds from the next request on. It is
/// thread-safe.
/// </summary>
internal sealed class UserStore(SiteDatabase database)
{
    private static readonly PasswordHasher<string> Hasher = new();

    // The password of an unknown user is checked against this hash, so that it takes as long as that of a known one.
    private static readonly Lazy<string> DecoyHash = new(() => HashPassword(Guid.NewGuid().ToString()));

    /// <summary>All users by name, with the inactive ones first.</summary>
    public List<User> All => SelectWhere("1 = 1", values: null);

    public static bool HasPassword(User? user, string password)
    {
        var hash = user?.PasswordHash ?? DecoyHash.Value;
        return Hasher.VerifyHashedPassword("", hash, password) != PasswordVerificationResult.Failed;
    }

    public User? Find(long id) => SelectWhere("id = @id", new { id }).FirstOrDefault();

    public User? Find(string name) =>
        SelectWhere("name_key = @key", new { key = AccountRules.KeyOf(name) }).FirstOrDefault();

    /// <exception cref="NotFoundException">There is no such user.</exception>
    public User Get(string name) =>
        Find(name)
        ?? throw new NotFoundException(LocalizableText.Of("There is no user '{0}'.", CleanText.Excerpt(name)));

    public List<User> FindByNameOrEmail(string typed) =>
        SelectWhere("name_key = @key OR lower(email) = lower(@typed)", new { key = AccountRules.KeyOf(typed), typed });

    /// <param name="isTrusted">Whether an administrator has entered the address, which confirms it.</param>
    /// <exception cref="RequestException">The name is taken, or it or the address is malformed.</exception>
    public User Add(
        string name,
        string password,
        string? email,
        IReadOnlyList<string> groups,
        bool isTrusted,
        bool isActive = true
    )
    {
        const string Insert = """
            INSERT INTO users (
                name, name_key, password_hash, email, is_email_confirmed, is_active, is_waiting, created_at
            )
            VALUES (@name, @key, @hash, @email, @isTrusted, @isActive, NOT @isActive, @Now)
            ON CONFLICT DO NOTHING
            RETURNING id
            """;
        var values = new
        {
            name = AccountRules.ValidateName(name),
            key = AccountRules.KeyOf(name),
            email = AccountRules.ValidateEmail(email),
            hash = HashPassword(password),
            isTrusted,
            isActive,
            database.Now,
        };
        var userId = database.Write(connection =>
        {
            if (connection.ExecuteScalar<long?>(Insert, values) is not { } id)
            {
                throw new RequestException(LocalizableText.Of("The name '{0}' is taken.", values.name));
            }

            SetGroups(connection, id, groups);
            return id;
        });
        return Find(userId)!;
    }

    /// <summary>
    /// Sets the password, revokes the user's sessions and mailed links, and replaces the address of their feed, which
    /// whoever knew the old password may have read. API keys stay valid, so that programs keep working.
    /// </summary>
    public void SetPassword(User user, string password)
    {
        const string UpdateAndRevoke = """
            UPDATE users SET password_hash = @hash WHERE id = @Id;
            UPDATE subscriptions SET feed_secret = @feedSecret WHERE user_id = @Id;
            DELETE FROM tokens WHERE user_id = @Id AND purpose <> @kept
            """;
        var values = new
        {
            user.Id,
            hash = HashPassword(password),
            feedSecret = AddressSecret.Create(),
            kept = nameof(TokenPurpose.Key),
        };
        database.Execute(UpdateAndRevoke, values);
    }

    /// <summary>Sets the address, and revokes the links that were mailed to the earlier one.</summary>
    /// <exception cref="RequestException">The address is malformed.</exception>
    public User SetEmail(User user, string? email, bool isConfirmed)
    {
        const string UpdateAndRevoke = """
            UPDATE users SET email = @Email, is_email_confirmed = @IsEmailConfirmed WHERE id = @Id;
            DELETE FROM tokens WHERE user_id = @Id AND purpose IN (@reset, @confirm)
            """;
        var changed = user with { Email = AccountRules.ValidateEmail(email), IsEmailConfirmed = isConfirmed };
        var values = new
        {
            changed.Id,
            changed.Email,
            changed.IsEmailConfirmed,
            reset = nameof(TokenPurpose.Reset),
            confirm = nameof(TokenPurpose.Confirm),
        };
        database.Execute(UpdateAndRevoke, values);
        return changed;
    }

    /// <summary>Sets the user's groups, and approves or blocks the account. Blocking ends its sessions.</summary>
    /// <exception cref="RequestException">No administrator would be left.</exception>
    public void SetRights(User user, IReadOnlyList<string> groups, bool isActive)
    {
        const string UpdateAndRevoke = """
            UPDATE users SET is_active = @isActive, is_waiting = is_waiting AND NOT @isActive WHERE id = @Id;
            DELETE FROM tokens WHERE user_id = @Id AND purpose = @session AND NOT @isActive
            """;
        WriteKeepingAnAdministrator(connection =>
        {
            connection.Execute(
                UpdateAndRevoke,
                new
                {
                    user.Id,
                    isActive,
                    session = nameof(TokenPurpose.Session),
                }
            );
            SetGroups(connection, user.Id, groups);
        });
    }

    /// <summary>Deletes the account, with all that the user has stored.</summary>
    /// <exception cref="RequestException">No administrator would be left.</exception>
    public void Remove(User user)
    {
        // Years of notifications go with the user, which takes longer than a statement usually may.
        const int TimeoutSeconds = 300;
        const string Delete = "DELETE FROM users WHERE id = @Id";
        WriteKeepingAnAdministrator(connection =>
            connection.Execute(Delete, new { user.Id }, commandTimeout: TimeoutSeconds)
        );
    }

    private static string HashPassword(string password) => Hasher.HashPassword("", password);

    private static void SetGroups(IDbConnection connection, long userId, IReadOnlyList<string> groups)
    {
        const string Insert = "INSERT INTO memberships (user_id, group_name) VALUES (@userId, @name)";
        connection.Execute("DELETE FROM memberships WHERE user_id = @userId", new { userId });
        connection.Execute(Insert, groups.Select(name => new { userId, name }));
    }

    /// <summary>Makes a change in one transaction, and undoes it if it takes away the last administrator.</summary>
    private void WriteKeepingAnAdministrator(Action<IDbConnection> change) =>
        database.Write(connection =>
        {
            var hadAdministrator = HasAdministrator(connection);
            change(connection);
            if (hadAdministrator && !HasAdministrator(connection))
            {
                throw new RequestException(
                    LocalizableText.Of("This is the last administrator. Make another one first.")
                );
            }
        });

    private static bool HasAdministrator(IDbConnection connection)
    {
        const string Select = """
            SELECT EXISTS (SELECT 1 FROM memberships JOIN users ON id = user_id WHERE group_name = @name AND is_active)
            """;
        return connection.ExecuteScalar<bool>(Select, new { name = GroupNames.Administrators });
    }

    private List<User> SelectWhere(string condition, object? values)
    {
        var memberships = database.Read(connection => SelectMemberships(connection, condition, values));
        return [.. memberships.GroupBy(membership => membership.User.Id).Select(ToUserWithGroups)];
    }

    private static IEnumerable<Membership> SelectMemberships(IDbConnection connection, string condition, object? values)
    {
        var sql = $"""
            SELECT users.*, group_name FROM users LEFT JOIN memberships ON user_id = id
            WHERE {condition}
            ORDER BY is_active, name_key, group_name
            """;
        return connection.Query<User, string?, Membership>(
            sql,
            (user, group) => new Membership(user, group),
            values,
            splitOn: "group_name"
        );
    }

    private static User ToUserWithGroups(IEnumerable<Membership> memberships)
    {
        var user = memberships.First().User;
        var groups = memberships.Select(membership => membership.Group).OfType<string>();
        return user with { Groups = [.. groups] };
    }

    /// <summary>A user with one of their groups. A user without groups has one row, whose group is null.</summary>
    private sealed record Membership(User User, string? Group);
}
