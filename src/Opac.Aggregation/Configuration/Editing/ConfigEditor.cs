using System.Text;
using System.Text.Unicode;
using NodaTime;
using Opac.Aggregation.Configuration.Xml;
using Opac.Aggregation.Searching.Callers;
using Opac.Aggregation.Site.Accounts;
using Opac.Aggregation.Site.Logs;
using Opac.Aggregation.Storage;
using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Editing;

/// <summary>
/// Reads and saves the XML files of a configuration, and keeps their earlier versions. A file's name is its path within
/// the configuration's folder, with slashes. It is thread-safe.
/// </summary>
internal sealed class ConfigEditor(
    string folder,
    ITargetTypeLoader types,
    SiteDatabase database,
    SharedFiles shared,
    ActionLog actions
)
{
    private const int MaxVersionsPerFile = 50;
    private const string TargetPrefix = OpacConfiguration.TargetsFolder + "/";
    private const string Extension = ".xml";

    /// <summary>The names of the files that exist, with the site's file first.</summary>
    public List<string> Names =>
        [OpacConfiguration.SiteFile, .. OpacConfiguration.ListTargetFiles(folder).Select(NameOfPath)];

    /// <summary>The names of the files of which only earlier versions are left.</summary>
    public List<string> DeletedNames =>
        [.. database.List<string>("SELECT DISTINCT name FROM file_versions ORDER BY name").Except(Names)];

    /// <summary>Returns a stamp that changes whenever a file's text does. That of an absent file is empty.</summary>
    public static string StampOf(string? text) => text is null ? "" : Fingerprint.Of(text);

    /// <summary>Returns the name of the file for a new target with that id.</summary>
    /// <exception cref="RequestException">The id is malformed.</exception>
    public static string NameOfTarget(string id)
    {
        if (!Ids.IsValid(id))
        {
            throw new RequestException(
                LocalizableText.Of(
                    "The id cannot be '{0}'. Expected up to 64 letters, digits, dots, hyphens and underscores, starting with a letter or digit.",
                    CleanText.Excerpt(id)
                )
            );
        }

        return TargetPrefix + id + Extension;
    }

    /// <summary>Returns the name of the file at that path.</summary>
    public string NameOfPath(string path) =>
        Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <inheritdoc cref="ReadText"/>
    /// <exception cref="NotFoundException">No configuration file can have that name.</exception>
    public string? Read(string name) => ReadText(GetPath(name));

    /// <summary>Reads a file as it is written, with each <c>${NAME}</c> left in place, and LF for line ends.</summary>
    /// <returns>The text, or null if the file does not exist.</returns>
    public static string? ReadText(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        var bytes = File.ReadAllBytes(path);
        using var reader = new StreamReader(new MemoryStream(bytes), DetectEncoding(bytes));
        return Normalise(reader.ReadToEnd());
    }

    /// <summary>Lists a file's earlier versions, with the latest first.</summary>
    public List<EarlierVersion> ListVersions(string name) =>
        database.List<EarlierVersion>("SELECT * FROM file_versions WHERE name = @name ORDER BY id DESC", new { name });

    /// <summary>Reads the configuration as it would be with a draft, without saving anything.</summary>
    /// <exception cref="NotFoundException">No configuration file can have the draft's name.</exception>
    public CheckedDraft Check(FileDraft draft)
    {
        var path = GetPath(draft.Name);
        var errorsWithoutDraft = new List<ConfigurationError>();
        var errorsWithDraft = new List<ConfigurationError>();
        OpacConfiguration.Read(folder, types, SystemClock.Instance, errorsWithoutDraft);
        var configuration = OpacConfiguration.Read(folder, types, SystemClock.Instance, errorsWithDraft, draft);

        // A misplaced variable hides all other errors, because their messages could quote its value.
        var errors = DraftVariables.FindMisplaced(path, draft.Text, Read(draft.Name));
        if (errors.Count == 0)
        {
            errors = errorsWithDraft.FindAll(error => error.File == path || !errorsWithoutDraft.Contains(error));
        }

        var draftFirst = errors.OrderBy(error => error.File != path).ThenBy(error => error.Line);
        var target = configuration.Targets.FirstOrDefault(target => target.File == path);
        return new CheckedDraft(configuration, target, [.. draftFirst]);
    }

    /// <summary>Checks a draft and saves it. The file is written whole or not at all.</summary>
    /// <param name="stamp">The stamp of the text from which the draft was made.</param>
    /// <exception cref="ConcurrentEditException">The file no longer has that text.</exception>
    /// <exception cref="ConfigurationException">The draft has errors.</exception>
    /// <exception cref="OpacException">The folder cannot be written to.</exception>
    public void Save(FileDraft draft, string stamp, Caller editor, CancellationToken cancellation)
    {
        using var editingLock = database.Store.GetLock("editing").Acquire(() => { }, cancellation);
        shared.Pull();
        var currentText = Read(draft.Name);
        if (StampOf(currentText) != stamp)
        {
            throw new ConcurrentEditException();
        }

        var errors = Check(draft).Errors;
        if (errors.Count > 0)
        {
            throw new ConfigurationException(errors);
        }

        var normalised = draft.Text is null ? draft : draft with { Text = Normalise(draft.Text) };
        var replacedText = currentText == normalised.Text ? null : currentText;
        KeepVersion(draft.Name, replacedText, editor.User?.Name ?? "");
        WriteFile(normalised, folder);
        shared.ShareSaved(normalised);
        actions.Add(editor, draft.Text is null ? ActionKind.FileDeleted : ActionKind.FileSaved, draft.Name);
    }

    /// <summary>Writes or deletes a draft's file, without checking the draft or keeping the earlier version.</summary>
    /// <exception cref="OpacException">The folder cannot be written to.</exception>
    public static void WriteFile(FileDraft draft, string folder)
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
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new OpacException(
                LocalizableText.Of("The server cannot write {0}: {1}", draft.Name, exception.Message)
            );
        }
    }

    private static Encoding DetectEncoding(byte[] bytes)
    {
        if (SafeXml.FindDeclaredEncoding(bytes) is { } declared and not UTF8Encoding)
        {
            return declared;
        }

        // A file that Notepad saved as Windows-1252 keeps its accents this way, and saving it here makes it UTF-8.
        return Utf8.IsValid(bytes) ? Encoding.UTF8 : Encodings.Windows1252;
    }

    /// <summary>Gives a text the form in which it is saved: declared as UTF-8, without a BOM, and with LF.</summary>
    private static string Normalise(string text) =>
        SafeXml.DeclaredEncodingPattern().Replace(text.TrimStart('\uFEFF'), "utf-8").Replace("\r\n", "\n");

    // Names come from requests, so only those of configuration files are turned into paths.
    private string GetPath(string name)
    {
        if (!IsValidTargetName(name) && !Names.Contains(name) && !DeletedNames.Contains(name))
        {
            throw new NotFoundException(
                LocalizableText.Of("There is no configuration file '{0}'.", CleanText.Excerpt(name))
            );
        }

        return new FileDraft(name, null).PathIn(folder);
    }

    private static bool IsValidTargetName(string name) =>
        name.StartsWith(TargetPrefix, StringComparison.Ordinal)
        && name.EndsWith(Extension, StringComparison.Ordinal)
        && Ids.IsValid(name[TargetPrefix.Length..^Extension.Length]);

    /// <summary>
    /// Stores a replaced text, if there is one, and deletes the file's oldest versions past the limit.
    /// </summary>
    private void KeepVersion(string name, string? content, string editor)
    {
        const string InsertAndTrim = """
            INSERT INTO file_versions (name, content, replaced_at, replaced_by)
            SELECT @name, @content, @Now, @editor WHERE @content IS NOT NULL;

            DELETE FROM file_versions WHERE name = @name AND id NOT IN (
                SELECT id FROM file_versions WHERE name = @name ORDER BY id DESC LIMIT @MaxVersionsPerFile
            )
            """;
        database.Execute(
            InsertAndTrim,
            new
            {
                name,
                content,
                database.Now,
                editor,
                MaxVersionsPerFile,
            }
        );
    }
}
