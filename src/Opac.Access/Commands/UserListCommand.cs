namespace Opac.Access.Commands;

internal sealed class UserListCommand() : OpacCommand("list", "List the users, with their addresses and groups")
{
    public override Task<ExitStatus> RunAsync(Invocation run)
    {
        using var store = run.OpenStoreOfUsers();
        store.Users.All.ForEach(user => run.Terminal.Output.WriteLine($"{user.Name}\t{user.Email}\t{string.Join(',', user.Groups)}\t{(user.IsActive ? "active" : "inactive")}"));
        return Task.FromResult(ExitStatus.Done);
    }
}
