namespace Opac.Aggregation;

/// <summary>The sizes past which input is rejected. The error message always names the limit that was passed.</summary>
internal static class Limits
{
    /// <summary>The maximum length of a query's text.</summary>
    public const int QueryCharacters = 4096;

    /// <summary>How deeply the groups of a query may be nested.</summary>
    public const int QueryLevels = 32;

    /// <summary>The maximum number of words in one <c>near(…)</c>.</summary>
    public const int NearWords = 32;

    /// <summary>
    /// The maximum number of word patterns in a query. Each may have to be tried on every known word.
    /// </summary>
    public const int WordPatterns = 8;

    /// <summary>The maximum number of results that one request may ask for.</summary>
    public const int PageSize = 1000;

    /// <summary>The maximum size of a request to Opac.</summary>
    public const int RequestBytes = Megabyte;

    /// <summary>The maximum size of an answer from another server.</summary>
    public const int AnswerBytes = 16 * Megabyte;

    /// <summary>The maximum size of one value of a record, in UTF-8.</summary>
    public const int ValueBytes = Megabyte;

    /// <summary>
    /// The maximum size of a record's identifier, which is what PostgreSQL can index. It applies in SQLite too, so that
    /// any installation can move to PostgreSQL.
    /// </summary>
    public const int IdentifierBytes = 2000;

    /// <summary>The error message for a request that is larger than <see cref="RequestBytes"/>.</summary>
    public const string RequestTooLarge = "The request is larger than the limit of 1 MB.";

    private const int Megabyte = 1024 * 1024;
}
