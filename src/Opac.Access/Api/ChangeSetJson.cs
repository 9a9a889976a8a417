using System.ComponentModel;
using Opac.Targets.Catalogue.Store;

namespace Opac.Access.Api;

/// <summary>One import, harvest, edit or undo that has changed a catalogue.</summary>
internal sealed record ChangeSetJson
{
    public required long Number { get; init; }

    [Description("import, harvest, edit or undo.")]
    public required string Kind { get; init; }

    public required DateTime Time { get; init; }

    [Description("Null where Opac acted by itself, as on a schedule.")]
    public required string? Author { get; init; }

    [Description("The names of the files, the harvest's address, or the identifier of the edited record.")]
    public required string Source { get; init; }

    public required long Added { get; init; }

    public required long Changed { get; init; }

    public required long Deleted { get; init; }

    [Description("The number of the change set that this one takes back.")]
    public required long? Undoes { get; init; }

    [Description("The number of the change set that took this one back.")]
    public required long? UndoneBy { get; init; }

    [Description("Whether it is too old to be undone.")]
    public required bool Expired { get; init; }

    public static ChangeSetJson From(ChangeSet set) =>
        new()
        {
            Number = set.Number,
            Kind = set.Origin.Kind.ToString().ToLowerInvariant(),
            Time = set.MadeAt.ToDateTimeUtc(),
            Author = set.Origin.Author,
            Source = set.Origin.Source,
            Added = set.Counts.Added,
            Changed = set.Counts.Changed,
            Deleted = set.Counts.Deleted,
            Undoes = set.Origin.Undoes,
            UndoneBy = set.UndoneBy,
            Expired = set.IsExpired,
        };
}
