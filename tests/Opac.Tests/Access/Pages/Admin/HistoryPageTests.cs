using Opac.Access.Cataloguing;
using Opac.Aggregation.Records;
using Opac.Tests.Access.Pages.Cataloguing;

namespace Opac.Tests.Access.Pages.Admin;

/// <summary>The console's pages for change sets, undo and held deletions.</summary>
[TestFixtureSource(typeof(Stores))]
internal sealed class HistoryPageTests(StoreKind store) : CataloguingTest(store)
{
    private const string WrongRows = "identifier,title\nR1,Wrong\nR2,Wrong too\nR8,Stray";
    private const string SecondSetPath = "/admin/history?target=radio&set=2";
    private const string UndoButton = "Undo this change set";

    [Test]
    public async Task The_sets_are_listed_with_their_counts_and_show_their_records()
    {
        Site.Import("radio", WrongRows, "--replace");
        var boss = await OpenAsAdministratorAsync("/admin");

        await boss.FollowAsync("History");
        await boss.FollowAsync("radio");
        Assert.That(boss.Page.Text("tbody tr:first-child .number"), Is.EqualTo("1 | 2 | 1"));

        await boss.FollowAsync("2 · Import of input");
        Assert.That(boss.Page.Text(".versions h2"), Is.EqualTo("Wrong | Wrong too | Stray | Tides"));
        Assert.That(boss.Page.Text(".versions > li:nth-child(2) dd"), Is.EqualTo("Before: Harbour | After: Wrong too"));
    }

    [Test]
    public async Task The_sets_are_paged()
    {
        for (var number = 1; number <= 50; number++)
        {
            await EditAsOtherAsync(Element.Title, $"Title {number}");
        }

        var boss = await OpenAsAdministratorAsync("/admin/history?target=radio");
        await boss.FollowAsync("More");

        Assert.That(boss.Page.Text("tbody th"), Is.EqualTo("1 · Import of input"));
    }

    [Test]
    public async Task The_records_of_a_set_are_paged()
    {
        Site.Import("radio", CreateRows(count: 26));
        var boss = await OpenAsAdministratorAsync(SecondSetPath);

        await boss.FollowAsync("More");

        Assert.That(boss.Page.Text(".versions h2"), Is.EqualTo("Part 26"));
        Assert.That(boss.Page.Texts("main a"), Does.Not.Contain("More"));
    }

    [Test]
    public async Task An_undo_needs_its_confirmation_and_is_logged()
    {
        Site.Import("radio", WrongRows, "--replace");
        var boss = await OpenAsAdministratorAsync(SecondSetPath);

        await boss.PressAsync(UndoButton);
        Assert.That(boss.Message, Is.EqualTo("Tick the box to show that you are sure."));

        await boss.PressAsync(UndoButton, "sure=1");
        await WaitForTaskAsync(boss);

        Assert.That(boss.Message, Is.EqualTo("The change set is undone."));
        Assert.That(Site.FindValues("title"), Is.EquivalentTo(new[] { "Moon landing", "Harbour", "Tides" }));
        Assert.That(DescribeLatestAction(), Is.EqualTo("boss Undone radio 2"));
    }

    [Test]
    public async Task An_older_undo_names_what_has_changed_again_and_offers_to_take_it_back()
    {
        Site.Import("radio", WrongRows);
        Site.Import("radio", "identifier,title\nR1,Mended\n");
        var boss = await OpenAsAdministratorAsync(SecondSetPath);

        await boss.PressAsync(UndoButton, "sure=1");
        await WaitForTaskAsync(boss);

        Assert.That(boss.Page.Text("main .chips"), Is.EqualTo("R1"));
        Assert.That(ReadValues(Element.Title), Is.EqualTo(new[] { "Mended" }));

        await boss.PressAsync("Take those back too", "sure=1");
        await WaitForTaskAsync(boss);

        Assert.That(ReadValues(Element.Title), Is.EqualTo(new[] { "Moon landing" }));
    }

    [Test]
    public async Task A_long_undo_outlasts_its_request_and_another_node_shows_it()
    {
        Site.Import("radio", WrongRows);
        var boss = await OpenAsAdministratorAsync(SecondSetPath);
        using var otherNode = new TestServer(Site, clock: Clock);
        using var onOtherNode = await new Visitor(otherNode.Address).SignInAsync("boss");

        using (OccupyCatalogue())
        {
            await boss.PressAsync(UndoButton, "sure=1");
            await onOtherNode.GoAsync(boss.Path);
        }

        Assert.That(onOtherNode.Page.QuerySelector("progress"), Is.Not.Null);
        Assert.That(onOtherNode.Body, Does.Contain("http-equiv=\"refresh\""));

        await WaitForTaskAsync(onOtherNode);

        Assert.That(onOtherNode.Message, Is.EqualTo("The change set is undone."));
    }

    [Test]
    public async Task An_undo_that_a_stop_has_cut_off_says_so()
    {
        Site.Import("radio", WrongRows);
        var boss = await OpenAsAdministratorAsync(SecondSetPath);
        using (Catalogue.Storage.WriterLock.Acquire(onWaiting: () => { }, CancellationToken.None))
        {
            await boss.PressAsync(UndoButton, "sure=1");
            RestartServer();
        }

        await boss.GoAsync(boss.Path);

        Assert.That(boss.Message, Does.StartWith("The server stopped meanwhile."));
        Assert.That(ChangeSetCount, Is.EqualTo(2));
    }

    [Test]
    public async Task A_task_whose_node_has_died_is_not_shown_as_running_for_ever()
    {
        var boss = await OpenAsAdministratorAsync("/admin");
        var task = new HistoryTask(HistoryTask.CreateId(), "radio", HistoryTaskKind.Undo) { Undoes = 1 };
        new HistoryTaskStore(Server.Installation.Store.Database).TryAdd(task);
        Clock.AdvanceMinutes(1);

        await boss.GoAsync("/admin/history?target=radio");
        await boss.FollowAsync("Undo of change set 1");

        Assert.That(boss.Message, Does.StartWith("The server stopped meanwhile."));
    }

    [Test]
    public async Task A_form_that_is_sent_twice_shows_the_one_undo()
    {
        Site.Import("radio", WrongRows);
        var boss = await OpenAsAdministratorAsync(SecondSetPath);
        var sameTask = "task=" + HistoryTask.CreateId();
        await boss.PressAsync(UndoButton, "sure=1", sameTask);
        await boss.GoAsync(SecondSetPath);

        await boss.PressAsync(UndoButton, "sure=1", sameTask);
        await WaitForTaskAsync(boss);

        Assert.That(boss.Message, Is.EqualTo("The change set is undone."));
    }

    [TestCase("Delete the records", "2 records are deleted.", 1, "boss HeldDeletionsDone radio")]
    [TestCase("Keep the records", "2 records are kept.", 3, "boss HeldDeletionsDropped radio")]
    public async Task Held_deletions_are_shown_and_decided(string button, string notice, int leftCount, string action)
    {
        ReplaceUnattended("identifier,title\nR1,Moon landing");
        var boss = await OpenAsAdministratorAsync("/admin");

        await boss.FollowAsync("2 deletions are held for your decision");
        Assert.That(boss.Page.Text("main .facts"), Does.EndWith("Import of nightly.csv"));
        Assert.That(boss.Page.Text(".lines a"), Is.EqualTo("Harbour | Tides"));

        await boss.PressAsync(button, "sure=1");
        await WaitForTaskAsync(boss);

        Assert.That(boss.Message, Is.EqualTo(notice));
        Assert.That(Site.FindIdentifiers("*"), Has.Length.EqualTo(leftCount));
        Assert.That(DescribeLatestAction(), Is.EqualTo(action));
    }

    [Test]
    public async Task Held_deletions_that_have_changed_since_they_were_shown_are_not_carried_out()
    {
        ReplaceUnattended("identifier,title\nR1,Moon landing");
        var boss = await OpenAsAdministratorAsync("/admin/history/held?target=radio");
        Site.Import("radio", "identifier,title\nR2,Harbour");

        await boss.PressAsync("Delete the records", "sure=1");
        await WaitForTaskAsync(boss);

        Assert.That(boss.Message, Is.EqualTo("The held deletions have changed meanwhile. Look at them again."));
        Assert.That(Site.FindIdentifiers("*"), Has.Length.EqualTo(3));
    }

    [Test]
    public async Task The_first_page_says_which_catalogue_needs_importing_again()
    {
        Site.WriteTarget("radio", Workspace.Mapping("identifier=identifier", "title=subject"));

        var boss = await OpenAsAdministratorAsync("/admin");

        const string Expected = "radio: 3 records need importing again, because the mapping has changed";
        Assert.That(boss.Page.Text(".backlog"), Is.EqualTo(Expected));
    }

    [TestCase("/admin/history?target=radio&set=9")]
    [TestCase("/admin/history?target=radio&set=x")]
    [TestCase("/admin/history/tasks/x")]
    public async Task What_does_not_exist_is_not_found(string address)
    {
        var boss = await OpenAsAdministratorAsync(address);

        Assert.That(boss.Status, Is.EqualTo(404));
    }

    private static string CreateRows(int count)
    {
        var rows = Enumerable.Range(1, count).Select(number => $"P{number},Part {number}");
        return "identifier,title\n" + string.Join('\n', rows);
    }

    private static Task WaitForTaskAsync(Visitor visitor)
    {
        return Processes.WaitUntilAsync(HasEndedAsync);

        async Task<bool> HasEndedAsync()
        {
            await visitor.GoAsync(visitor.Path);
            return visitor.Page.QuerySelector("progress") is null;
        }
    }

    private string DescribeLatestAction()
    {
        var action = Server.Installation.Store.Actions.ListBefore(long.MaxValue, count: 1).Single();
        return $"{action.Actor} {action.Kind} {action.Subject}";
    }
}
