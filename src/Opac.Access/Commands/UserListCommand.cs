namespace Opac.Access.Commands;

/// <summary><c>opac user list</c> prints one tab-separated line for each user.</summary>
internal sealed class UserListCommand() : OpacCommand("list", "List the users, with their addresses and groups")
{
    public override Task<ExitStatus> RunAsync(Invocation invocation)
    {
        using var store = invocation.OpenStoreForUsers();
        foreach (var user in store.Users.All)
        {
            var groups = string.Join(',', user.Groups);
            var state = user.IsActive ? "active" : "inactive";
            invocation.Terminal.Output.WriteLine($"{user.Name}\t{user.Email}\t{groups}\t{state}");
        }

        return Task.FromResult(ExitStatus.Done);
    }
}
