namespace Opac.Access.Api;

/// <summary>The versions of a record that a request is willing to change.</summary>
internal sealed class ExpectedVersion
{
    private const string AnyVersion = "*";
    private const string WeakPrefix = "W/";

    private readonly string[] versions;

    private ExpectedVersion(string[] versions) => this.versions = versions;

    public bool IsMissing => versions.Length == 0;

    /// <summary>Takes the version that a request's body names, if it names one.</summary>
    public static ExpectedVersion Of(string? version) =>
        new(string.IsNullOrWhiteSpace(version) ? [] : [version.Trim()]);

    /// <summary>
    /// Reads the header If-Match, which may list several versions. A shell may have eaten their quotes.
    /// </summary>
    public static ExpectedVersion FromHeader(HttpRequest request)
    {
        var tags = request.Headers.IfMatch.ToString();
        var options = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;
        return new ExpectedVersion([.. tags.Split(',', options).Select(Unwrap)]);
    }

    public bool Admits(string version) => versions.Contains(version) || versions.Contains(AnyVersion);

    // A proxy that compresses an answer marks its ETag as weak, though the record is the same.
    private static string Unwrap(string tag)
    {
        var quoted = tag.StartsWith(WeakPrefix, StringComparison.Ordinal) ? tag[WeakPrefix.Length..] : tag;
        return quoted.Trim('"');
    }
}
