using Opac.Aggregation.Text;

namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// Says why something of an archive was not read. Each text ends the sentence of a <see cref="PartialReason"/>.
/// </summary>
internal static class StopReasons
{
    public static LocalizableText TimeOutNear { get; } = LocalizableText.Of("the time-out was near");

    public static LocalizableText NoFurtherPage { get; } = LocalizableText.Of("no further page is known");

    public static LocalizableText NoMoreSent { get; } = LocalizableText.Of("it sent no more");

    public static LocalizableText AnswerTooLarge { get; } = LocalizableText.Of("an answer may have 16 MB");

    public static LocalizableText NoDetailLink { get; } = LocalizableText.Of("a hit has no link");

    public static LocalizableText FetchCapReached(int cap) => LocalizableText.Of("the fetch cap is {0}", cap);

    public static LocalizableText HostNotAllowed(string host) =>
        LocalizableText.Of("its target file does not name {0}", host);

    public static LocalizableText DetailPageFailed(int status) =>
        LocalizableText.Of("one answered with HTTP status {0}", status);
}
