using Opac.Aggregation.Site.Alerts;

namespace Opac.Tests.Aggregation.Site.Alerts;

internal sealed class PollingRoundTests
{
    [Test]
    public async Task A_poll_that_does_not_end_holds_up_only_its_own_user()
    {
        var stuck = new AlertProfile { Id = 1, UserId = 1 };
        var ofSameUser = new AlertProfile { Id = 2, UserId = 1 };
        var ofOtherUser = new AlertProfile { Id = 3, UserId = 2 };
        var otherUserIsServed = new TaskCompletionSource();
        var finishedIds = new List<long>();
        var round = new PollingRound(PollAsync, TimeProvider.System);

        await round.RunAsync([stuck, ofSameUser, ofOtherUser], CancellationToken.None);

        Assert.That(finishedIds, Is.EqualTo(new long[] { 3, 1, 2 }));

        async Task PollAsync(AlertProfile profile, CancellationToken cancellation)
        {
            if (profile == stuck)
            {
                await Processes.WaitUntilAsync(() => otherUserIsServed.Task.IsCompleted);
            }

            finishedIds.Add(profile.Id);
            otherUserIsServed.TrySetResult();
        }
    }
}
