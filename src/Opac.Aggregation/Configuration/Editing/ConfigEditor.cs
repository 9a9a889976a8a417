using System.Text;
using NodaTime;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Editing;

/// <summary>Reads and saves the XML files of a configuration, and keeps what they held before. Thread-safe.</summary>
internal sealed class ConfigEditor(string folder, ITargetTypeLoader types, SiteDatabase database, SharedFiles shared, ActionLog actions)
{
    public const int VersionsKept = 50;

    private const string TargetPrefix = OpacConfiguration.TargetsFolder + "/";

    public List<string> Names => [OpacConfiguration.SiteFile, .. OpacConfiguration.TargetFiles(folder).Select(NameOf)];

    /// <summary>Of the files that only earlier versions are left of.</summary>
    public List<string> DeletedNames => [.. database.List<string>("SELECT DISTINCT name FROM file_versions ORDER BY name").Except(Names)];

    /// <summary>Differs whenever a file's text does.</summary>
    public static string StampOf(string? text) => text is null ? "" : Fingerprint.Of(text);

    /// <exception cref="RequestException">The id is malformed.</exception>
    public static string NameFor(string id) => Ids.IsValid(id) ? $"{TargetPrefix}{id}.xml" : throw new RequestException(
        LocalizableText.Of("The id cannot be '{0}'. Expected up to 64 letters, digits, dots, hyphens and underscores, starting with a letter or digit.", CleanText.Excerpt(id)));

    public string NameOf(string path) => Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>The file as it is written, with <c>${NAME}</c> in place and LF for line ends; null when it does not exist.</summary>
    /// <exception cref="NotFoundException">No configuration file can have that name.</exception>
    public string? Read(string name) => TextOf(PathOf(name));

    /// <inheritdoc cref="Read"/>
    public static string? TextOf(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        var bytes = File.ReadAllBytes(path);
        // A file that Notepad saved in its old way keeps its accents, and is mended by saving it here.
        var encoding = SafeXml.DeclaredEncoding(bytes) is { } declared and not UTF8Encoding ? declared : System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encodings.Windows1252;
        using var reader = new StreamReader(new MemoryStream(bytes), encoding);
        return Normal(reader.ReadToEnd());
    }

    public List<EarlierVersion> VersionsOf(string name) => database.List<EarlierVersion>("SELECT * FROM file_versions WHERE name = @name ORDER BY id DESC", new { name });

    /// <inheritdoc cref="Read"/>
    public CheckedDraft Check(FileDraft draft)
    {
        var (path, before, after) = (PathOf(draft.Name), new List<ConfigurationError>(), new List<ConfigurationError>());
        OpacConfiguration.Read(folder, types, SystemClock.Instance, before);
        var configuration = OpacConfiguration.Read(folder, types, SystemClock.Instance, after, draft);
        var errors = DraftVariables.Misplaced(path, draft.Text, Read(draft.Name)) is [_, ..] misplaced ? misplaced : after.FindAll(error => error.File == path || !before.Contains(error));
        return new CheckedDraft(configuration, configuration.Targets.FirstOrDefault(target => target.File == path), [.. errors.OrderBy(error => (error.File != path, error.Line))]);
    }

    /// <summary>Whole or not at all.</summary>
    /// <param name="stamp">Of the text that the draft began with.</param>
    /// <exception cref="ConcurrentEditException">The file no longer has that text.</exception>
    /// <exception cref="ConfigurationException">The draft has faults.</exception>
    /// <exception cref="OpacException">The folder cannot be written to.</exception>
    public void Save(FileDraft draft, string stamp, Caller editor, CancellationToken cancellation)
    {
        using var held = database.Store.Lock("editing").Acquire(() => { }, cancellation);
        shared.Pull();
        var current = Read(draft.Name);
        if (StampOf(current) != stamp)
        {
            throw new ConcurrentEditException();
        }

        if (Check(draft).Errors is [_, ..] errors)
        {
            throw new ConfigurationException(errors);
        }

        var text = draft.Text is null ? null : Normal(draft.Text);
        Keep(draft.Name, current == text ? null : current, editor.User?.Name ?? "");
        Replace(draft with { Text = text }, folder);
        shared.Put(draft with { Text = text });
        actions.Add(editor, text is null ? ActionKind.FileDeleted : ActionKind.FileSaved, draft.Name);
    }

    /// <exception cref="OpacException">The folder cannot be written to.</exception>
    public static void Replace(FileDraft draft, string folder)
    {
        var path = draft.PathIn(folder);
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            if (draft.Text is null)
            {
                File.Delete(path);
            }
            else
            {
                AtomicFile.Write(path, Encoding.UTF8.GetBytes(draft.Text));
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new OpacException(LocalizableText.Of("The server cannot write {0}: {1}", draft.Name, fault.Message));
        }
    }

    private static string Normal(string text) => SafeXml.EncodingName().Replace(text.TrimStart('\uFEFF'), "utf-8").Replace("\r\n", "\n");

    private string PathOf(string name) =>
        (name.StartsWith(TargetPrefix, StringComparison.Ordinal) && name.EndsWith(".xml", StringComparison.Ordinal) && Ids.IsValid(name[TargetPrefix.Length..^4]))
        || Names.Contains(name) || DeletedNames.Contains(name)
            ? new FileDraft(name, null).PathIn(folder)
            : throw new NotFoundException(LocalizableText.Of("There is no configuration file '{0}'.", CleanText.Excerpt(name)));

    private void Keep(string name, string? content, string editor) => database.Execute(
        """
        INSERT INTO file_versions (name, content, replaced_at, replaced_by) SELECT @name, @content, @Now, @editor WHERE @content IS NOT NULL;
        DELETE FROM file_versions WHERE name = @name AND id NOT IN (SELECT id FROM file_versions WHERE name = @name ORDER BY id DESC LIMIT @VersionsKept)
        """,
        new { name, content, database.Now, editor, VersionsKept });
}
