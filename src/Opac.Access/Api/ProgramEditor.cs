using Opac.Access.Export;
using Opac.Access.Http;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Api;

/// <summary>
/// Edits one catalogue for a program. JSON and SOAP differ only in how they write a record down, and share the rest.
/// </summary>
internal sealed class ProgramEditor(RecordEditor editor, ElementSet elements, ILogger log)
{
    private const int DefaultHistoryLimit = 50;

    private readonly CatalogueHistory history = new(editor.Catalogue);

    public string Target => editor.Catalogue.Definition.Id;

    /// <summary>Reads a record, also a withdrawn or deleted one.</summary>
    /// <exception cref="NotFoundException">The identifier has never existed.</exception>
    public EditableRecord Get(string? identifier)
    {
        if (string.IsNullOrEmpty(identifier))
        {
            throw new RequestException("Expected the record's identifier.");
        }

        return Read(() => editor.Find(CleanText.Of(identifier))) ?? throw CreateNotFound(identifier);
    }

    /// <summary>
    /// Reads the record that is to be changed, and makes sure that it is the one that the program read.
    /// </summary>
    /// <exception cref="MissingVersionException">The program names no version.</exception>
    /// <exception cref="RecordChangedException">The record has another version.</exception>
    public EditableRecord GetUnchanged(string? identifier, ExpectedVersion expected)
    {
        var present = Get(identifier);
        if (expected.IsMissing)
        {
            throw new MissingVersionException();
        }

        if (!expected.Admits(present.Version))
        {
            var message = LocalizableText.Of("This record has changed since you opened it, so nothing was saved.");
            throw new RecordChangedException(present, message);
        }

        return present;
    }

    /// <summary>Starts to collect the values that a request gives.</summary>
    /// <param name="present">The record that they are for, or null for a new one.</param>
    public GivenValues StartValues(EditableRecord? present) => new(elements, present?.Layers.Fields ?? []);

    /// <param name="identifier">
    /// Without one, the first value of the element <c>identifier</c> is taken, as in an import, or else a random one.
    /// </param>
    public Task<EditableRecord> AddAsync(string? identifier, GivenValues values, CancellationToken cancellation)
    {
        var chosen = string.IsNullOrWhiteSpace(identifier) ? values.FirstIdentifier : identifier;
        return WriteAsync(() => editor.AddAsync(chosen ?? "", values.Fields, cancellation));
    }

    /// <summary>Gives a record exactly these values, except that it keeps its own identifier among them.</summary>
    public Task<EditableRecord> SaveAsync(EditableRecord present, List<Field> values, CancellationToken cancellation)
    {
        RejectWithdrawn(present);
        var ownIdentifier = new Field(Element.Identifier, present.Identifier);
        var losesIdentifier = present.Layers.Fields.Contains(ownIdentifier) && !values.Contains(ownIdentifier);
        List<Field> fields = losesIdentifier ? [ownIdentifier, .. values] : values;
        return WriteAsync(() => editor.SaveAsync(present.Identifier, present.Version, fields, cancellation));
    }

    public Task<EditableRecord> WithdrawAsync(EditableRecord present, CancellationToken cancellation)
    {
        RejectWithdrawn(present);
        return WriteAsync(() => editor.WithdrawAsync(present.Identifier, present.Version, cancellation));
    }

    public Task<EditableRecord> ReinstateAsync(EditableRecord present, CancellationToken cancellation) =>
        WriteAsync(() => editor.ReinstateAsync(present.Identifier, present.Version, cancellation));

    /// <summary>Lists a record's versions, or without an identifier the catalogue's change sets.</summary>
    /// <param name="before">The number of the change set before which to go on.</param>
    public HistoryJson ReadHistory(string? identifier, long? limit, long? before)
    {
        if (limit is < 0 or > Limits.PageSize)
        {
            throw new RequestException($"The limit cannot be {limit}. Expected a whole number up to 1,000.");
        }

        var count = (int)(limit ?? DefaultHistoryLimit);
        if (identifier is null)
        {
            var sets = Read(() => history.ListChangeSets(count, before ?? long.MaxValue));
            return new HistoryJson { ChangeSets = sets.ConvertAll(ChangeSetJson.From) };
        }

        if (before is not null)
        {
            throw new RequestException(
                "Only change sets can be listed from 'before' a number. Raise the limit instead."
            );
        }

        var present = Get(identifier);
        var versions = Read(() => history.ListVersions(present.Identifier, count));
        return new HistoryJson
        {
            State = RecordStates.NameOf(present),
            Record = Describe(present),
            Versions = versions.ConvertAll(RecordVersionJson.From),
        };
    }

    /// <summary>
    /// Gives a record with its version. One that is withdrawn has the values that it would come back with.
    /// </summary>
    public RecordJson Describe(EditableRecord present)
    {
        var record = new Record(present.Identifier, present.Layers.Fields);
        return RecordJson.From(new FoundRecord(editor.Catalogue.Definition, record)) with { Version = present.Version };
    }

    public NotFoundException CreateNotFound(string identifier) =>
        new(LocalizableText.Of("The archive '{0}' has no record '{1}'.", Target, CleanText.Excerpt(identifier)));

    private static void RejectWithdrawn(EditableRecord present)
    {
        if (present.Layers.Edit.IsWithdrawn)
        {
            var identifier = CleanText.Excerpt(present.Identifier);
            throw new NotFoundException(
                LocalizableText.Of(
                    "The record '{0}' has been withdrawn. Reinstate it before you change it.",
                    identifier
                )
            );
        }
    }

    private T Read<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (UnusableCatalogueException exception)
        {
            throw UnusableCatalogues.LogAndConceal(exception, log);
        }
    }

    private async Task<EditableRecord> WriteAsync(Func<Task<EditResult>> write)
    {
        try
        {
            var result = await write();
            return result.Record;
        }
        catch (UnusableCatalogueException exception)
        {
            throw UnusableCatalogues.LogAndConceal(exception, log);
        }
    }
}
