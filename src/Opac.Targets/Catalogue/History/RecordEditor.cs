using System.Data.Common;
using System.Security.Cryptography;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Edits;
using Opac.Targets.Catalogue.Store;

namespace Opac.Targets.Catalogue.History;

/// <summary>
/// Adds, corrects and withdraws single records of a catalogue. Each call is one change set, which searches show when
/// it returns. The caller has checked that the author may edit.
/// </summary>
/// <remarks>
/// Each change takes the <see cref="EditableRecord.Version"/> that the author has read, and throws a
/// <see cref="RecordChangedException"/> if that is not the latest. It throws a <see cref="CatalogueBusyException"/> if
/// an import keeps it waiting.
/// </remarks>
internal sealed class RecordEditor(LocalCatalogue catalogue, ElementSet elements, string author)
{
    private const int GeneratedIdentifierLength = 12;

    public LocalCatalogue Catalogue => catalogue;

    /// <summary>How long an edit waits for an import to end.</summary>
    public TimeSpan MaxWait { get; init; } = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Reads a record, also a withdrawn or deleted one. It is null if the identifier has never existed.
    /// </summary>
    public EditableRecord? Find(string identifier) => catalogue.ReadStore(connection => Find(connection, identifier));

    /// <summary>Adds a hand-made record, which no import deletes.</summary>
    /// <param name="identifier">Its identifier. If that is empty, the record gets a random one.</param>
    public Task<EditResult> AddAsync(string identifier, IEnumerable<Field> values, CancellationToken cancellation)
    {
        var typedIdentifier = EditedValues.CheckIdentifier(identifier);
        var newIdentifier = typedIdentifier == "" ? GenerateIdentifier() : typedIdentifier;
        var fields = EditedValues.Check(
            [new Field(Element.Identifier, newIdentifier), .. values],
            present: [],
            elements
        );
        return RunAsync(newIdentifier, Add, cancellation);

        RecordLayers Add(EditableRecord? present)
        {
            if (present is { Layers.Exists: true } or { Layers.Edit.IsWithdrawn: true })
            {
                throw new RecordChangedException(present, DescribeTakenIdentifier(present));
            }

            return RecordLayers.Absent(newIdentifier).Reinstate().WithFields(fields);
        }
    }

    /// <summary>
    /// Gives a record these values. The elements in which they differ are then kept from later imports.
    /// </summary>
    public Task<EditResult> SaveAsync(
        string identifier,
        string version,
        IEnumerable<Field> values,
        CancellationToken cancellation
    )
    {
        return ChangeAsync(identifier, version, Save, cancellation);

        RecordLayers Save(RecordLayers layers) =>
            RequireExisting(layers).WithFields(EditedValues.Check(values, layers.Fields, elements));
    }

    /// <summary>Takes a record out of the catalogue, and keeps it out whatever later imports bring.</summary>
    public Task<EditResult> WithdrawAsync(string identifier, string version, CancellationToken cancellation) =>
        ChangeAsync(identifier, version, layers => RequireExisting(layers).Withdraw(), cancellation);

    /// <summary>Brings back a withdrawn record, with what its source has brought meanwhile.</summary>
    public Task<EditResult> ReinstateAsync(string identifier, string version, CancellationToken cancellation)
    {
        return ChangeAsync(identifier, version, Reinstate, cancellation);

        static RecordLayers Reinstate(RecordLayers layers) =>
            layers.Edit.IsWithdrawn ? layers.Reinstate() : RequireExisting(layers);
    }

    /// <summary>Gives a record the values of an earlier version, and brings it back if it is gone.</summary>
    /// <param name="number">That version's <see cref="RecordVersion.Number"/>.</param>
    public Task<EditResult> RestoreAsync(string identifier, string version, long number, CancellationToken cancellation)
    {
        var earlier = catalogue.ReadStore(connection => new VersionReader(connection).Find(number));
        if (earlier?.Identifier != identifier || earlier.Layers.Record is not { } record)
        {
            throw new NotFoundException(LocalizableText.Of("That version of the record is not kept."));
        }

        return ChangeAsync(identifier, version, layers => layers.Reinstate().WithFields(record.Fields), cancellation);
    }

    /// <inheritdoc cref="RecordLayers.KeepEdit"/>
    public Task<EditResult> KeepEditAsync(
        string identifier,
        string version,
        Element element,
        CancellationToken cancellation
    ) => ChangeAsync(identifier, version, layers => RequireExisting(layers).KeepEdit(element), cancellation);

    /// <inheritdoc cref="RecordLayers.TakeSource"/>
    public Task<EditResult> TakeSourceAsync(
        string identifier,
        string version,
        Element element,
        CancellationToken cancellation
    ) => ChangeAsync(identifier, version, layers => RequireExisting(layers).TakeSource(element), cancellation);

    private static EditableRecord? Find(DbConnection connection, string identifier)
    {
        var reader = new VersionReader(connection);
        return reader.FindLatestNumber(identifier) is { } number
            ? EditableRecord.Of(number, reader.Find(number)!)
            : null;
    }

    private static string GenerateIdentifier() =>
        RandomNumberGenerator.GetHexString(GeneratedIdentifierLength, lowercase: true);

    private static LocalizableText DescribeTakenIdentifier(EditableRecord present)
    {
        var identifier = CleanText.Excerpt(present.Identifier);
        return present.Layers.Exists
            ? LocalizableText.Of(
                "There is a record '{0}' already. Correct that, or choose another identifier.",
                identifier
            )
            : LocalizableText.Of(
                "A record '{0}' has been withdrawn. Bring that back, or choose another identifier.",
                identifier
            );
    }

    private static RecordLayers RequireExisting(RecordLayers layers)
    {
        if (!layers.Exists)
        {
            throw CreateNotFound(layers.Identifier);
        }

        return layers;
    }

    private static NotFoundException CreateNotFound(string identifier) =>
        new(LocalizableText.Of("There is no record '{0}'.", CleanText.Excerpt(identifier)));

    private Task<EditResult> ChangeAsync(
        string identifier,
        string version,
        Func<RecordLayers, RecordLayers> change,
        CancellationToken cancellation
    )
    {
        return RunAsync(identifier, ChangeIfLatest, cancellation);

        RecordLayers ChangeIfLatest(EditableRecord? present)
        {
            if (present is null)
            {
                throw CreateNotFound(identifier);
            }

            if (present.Version != version)
            {
                var message = LocalizableText.Of("This record has changed since you opened it, so nothing was saved.");
                throw new RecordChangedException(present, message);
            }

            return change(present.Layers);
        }
    }

    private Task<EditResult> RunAsync(
        string identifier,
        Func<EditableRecord?, RecordLayers> change,
        CancellationToken cancellation
    ) => BriefUpdate.RunAsync(catalogue, MaxWait, update => Write(update, identifier, change), cancellation);

    private EditResult Write(CatalogueUpdate update, string identifier, Func<EditableRecord?, RecordLayers> change)
    {
        var versions = update.Writer.Versions;
        var present = Find(versions.Connection, identifier);
        var layers = change(present);
        if (present is not null && layers.IsSameAs(present.Layers))
        {
            return new EditResult(present, ChangeSet: null);
        }

        var version = StoredVersion.Of(layers);
        var appended = versions.Append(version, versions.FindLatest(identifier));
        var origin = new ChangeOrigin(ChangeKind.Edit, author, identifier);
        var changeSet = update.Commit(origin, progress: null, CancellationToken.None);
        return new EditResult(EditableRecord.Of(appended.Number, version), changeSet);
    }
}
