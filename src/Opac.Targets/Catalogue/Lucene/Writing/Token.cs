namespace Opac.Targets.Catalogue.Lucene.Writing;

/// <summary>
/// Reads and makes tokens. A token is a term's number in the <see cref="TermTable"/>, and takes the next position of
/// its field. The complement of that number is a token that shares the position of the one before.
/// </summary>
internal static class Token
{
    public static int AtSamePosition(int term) => ~term;

    public static bool SharesPosition(int token) => token < 0;

    public static int TermOf(int token) => token < 0 ? ~token : token;

    /// <summary>Returns by how many positions a token moves its field on.</summary>
    public static int PositionIncrement(int token) => token < 0 ? 0 : 1;
}
