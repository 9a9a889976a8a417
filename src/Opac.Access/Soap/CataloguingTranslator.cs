using Opac.Access.Api;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Translates edited records and their history into the types of the SOAP contract.</summary>
internal static class CataloguingTranslator
{
    public static CatalogueRecord ToContract(string target, EditableRecord record) =>
        new()
        {
            Target = target,
            Identifier = record.Identifier,
            Version = record.Version,
            State = RecordStates.NameOf(record),
            Field = [.. record.Layers.Fields.Select(AnswerTranslator.ToRecordField)],
        };

    public static HistoryAnswer ToContract(HistoryJson history) =>
        new()
        {
            ChangeSet = [.. history.ChangeSets?.Select(ToDescription) ?? []],
            Version = [.. history.Versions?.Select(ToDescription) ?? []],
        };

    // A file's name may have characters that XML cannot hold.
    private static ChangeSetDescription ToDescription(ChangeSetJson set) =>
        new()
        {
            Number = set.Number,
            Kind = set.Kind,
            Time = set.Time,
            Author = set.Author,
            Source = CleanText.Of(set.Source),
            Added = set.Added,
            Changed = set.Changed,
            Deleted = set.Deleted,
            Undoes = set.Undoes,
            UndoneBy = set.UndoneBy,
            Expired = set.Expired,
        };

    private static VersionDescription ToDescription(RecordVersionJson version) =>
        new()
        {
            Kind = version.Kind,
            ChangeSet = version.ChangeSet is { } set ? ToDescription(set) : null,
            Before = [.. version.Differences.SelectMany(change => ToFields(change.Element, change.Before))],
            After = [.. version.Differences.SelectMany(change => ToFields(change.Element, change.After))],
        };

    private static IEnumerable<RecordField> ToFields(string element, IEnumerable<FieldValueJson> values)
    {
        foreach (var value in values)
        {
            yield return new RecordField
            {
                Element = element,
                Value = value.Value,
                Role = value.Role,
            };
        }
    }
}
