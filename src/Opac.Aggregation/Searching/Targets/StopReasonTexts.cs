namespace Opac.Aggregation.Searching.Targets;

/// <summary>
/// Words the reasons why some of an archive's hits were not read. Each ends a sentence of
/// <see cref="PartialReasonTexts"/>.
/// </summary>
internal static class StopReasonTexts
{
    public const string TimeOutNear = "the time-out was near";
    public const string NoFurtherPage = "no further page is known";
    public const string NoMoreSent = "it sent no more";

    public static string FetchCapReached(int cap) => FormattableString.Invariant($"the fetch cap is {cap:N0}");
}
