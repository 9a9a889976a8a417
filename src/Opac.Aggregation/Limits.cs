namespace Opac.Aggregation;

/// <summary>Sizes past which input is refused. Each refusal names its limit.</summary>
internal static class Limits
{
    public const int QueryCharacters = 4096;
    public const int QueryLevels = 32;
    public const int NearWords = 32;
    public const int PageSize = 1000;
    public const int RequestBytes = 1 << 20;
    public const int AnswerBytes = 16 << 20;
    public const int ValueBytes = 1 << 20;

    /// <summary>What PostgreSQL can index. It holds in SQLite too, so that any installation can move.</summary>
    public const int IdentifierBytes = 2000;

    public const string RequestTooLarge = "The request is larger than the limit of 1 MB.";
}
