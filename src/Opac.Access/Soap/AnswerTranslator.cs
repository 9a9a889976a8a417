using Opac.Access.Api;
using Opac.Access.Export;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Translates what the search service and the thesaurus answer into the types of the SOAP contract.</summary>
internal static class AnswerTranslator
{
    public static TargetDescription ToContract(TargetDefinition target) =>
        new()
        {
            Id = target.Id,
            Type = target.Type,
            Language = target.Language,
            Name = ToNamesOrId(target.Name, target.Id),
        };

    /// <param name="visibleTargets">All the archives that the caller may search.</param>
    public static CollectionDescription ToContract(
        RecordCollection collection,
        IEnumerable<TargetDefinition> visibleTargets
    ) =>
        new()
        {
            Id = collection.Id,
            Parent = collection.Parent?.Id,
            Name = ToNamesOrId(collection.Name, collection.Id),
            Description = ToNames(collection.Description),
            Target = [.. visibleTargets.Where(collection.Includes).Select(target => target.Id)],
            Condition = collection.Condition?.ToString(),
        };

    public static SearchAnswer ToContract(SearchResult result, IEnumerable<NoticeJson> notices)
    {
        var additions = AdditionJson.FromExpansions(result.Outcomes.Select(outcome => outcome.Expansion));
        return new SearchAnswer
        {
            Total = result.Total,
            Outcome = [.. result.Outcomes.Select(ToOutcome)],
            Record = [.. result.Records.Select(ToContract)],
            Addition = [.. additions.Select(ToAddedTerm)],
            Notice = ToContract(notices),
        };
    }

    public static DublinCoreRecord ToContract(FoundRecord found) =>
        new()
        {
            Target = found.Target.Id,
            Identifier = found.Record.Identifier,
            Field = [.. found.Record.Fields.Select(ToRecordField)],
            AlsoIn = [.. found.Duplicates.Select(ToReference)],
            MissingWord = [.. found.MissingWords],
        };

    public static QueryNotice[] ToContract(IEnumerable<NoticeJson>? notices) => [.. notices?.Select(ToNotice) ?? []];

    public static ConceptDescription ToContract(ConceptJson concept) =>
        new()
        {
            Id = concept.Id,
            Vocabulary = concept.Vocabulary,
            Category = concept.Category,
            Status = concept.Status,
            PreferredLabel = [.. concept.Labels.Where(label => label.Preferred).Select(ToName)],
            AlternativeLabel = [.. concept.Labels.Where(label => !label.Preferred).Select(ToName)],
            Note = [.. concept.Notes.Select(note => ToName(note.Language, note.Text))],
            Link = [.. concept.Links.Select(ToConceptLink)],
            Query = concept.Query,
        };

    public static TargetExpansion ToContract(ExpansionJson expansion) =>
        new()
        {
            Target = expansion.Target,
            Query = expansion.Query,
            Complete = expansion.Complete,
            Addition = [.. expansion.Additions.Select(ToAddedTerm)],
            Notice = ToContract(expansion.Notices),
        };

    public static RecordField ToRecordField(Field field) =>
        new()
        {
            Element = field.Element.Name,
            Value = field.Text,
            Role = field.Role,
        };

    private static QueryNotice ToNotice(NoticeJson notice) =>
        new()
        {
            Code = notice.Code,
            Message = notice.Message,
            Offer = notice.Offer,
        };

    private static Outcome ToOutcome(TargetOutcome outcome) =>
        new()
        {
            Target = outcome.Target.Id,
            Status = outcome.StatusName,
            Total = outcome.Total,
            Exact = outcome.IsTotalExact,
            Message = outcome.Message,
        };

    private static AddedTerm ToAddedTerm(AdditionJson addition) =>
        new()
        {
            Typed = addition.Typed,
            Text = addition.Text,
            Language = addition.Language,
            Reason = addition.Reason,
            Concept = addition.Concept,
        };

    private static RecordReference ToReference(FoundRecord duplicate) =>
        new() { Target = duplicate.Target.Id, Identifier = duplicate.Record.Identifier };

    private static ConceptLink ToConceptLink(LinkJson link) =>
        new()
        {
            Relation = link.Relation,
            Concept = link.Concept,
            Name = link.Name,
        };

    private static TargetName[] ToNamesOrId(MultilingualText name, string id) =>
        name.Versions.Count == 0 ? [ToName(language: null, id)] : ToNames(name);

    private static TargetName[] ToNames(MultilingualText text) =>
        [.. text.Versions.Select(version => ToName(version.Language, version.Text))];

    private static TargetName ToName(LabelJson label) => ToName(label.Language, label.Text);

    // The contract uses TargetName for every text that has a language.
    private static TargetName ToName(string? language, string text) => new() { Language = language, Text = text };
}
