using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Expanding;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Pages;

internal sealed partial class DisplayNames
{
    public StringComparer Alphabet => StringComparer.Create(T.Culture, ignoreCase: true);

    /// <summary>Each with its name, in the alphabet's order.</summary>
    public List<LabelMatch> Sorted(IEnumerable<Concept> concepts) =>
        [.. concepts.Select(concept => new LabelMatch(concept, concept.PreferredLabelIn(T.LanguageCode))).OrderBy(line => line.Label.Text, Alphabet)];

    public string Of(VocabularyInfo vocabulary) => vocabulary.Name == Concept.LocalVocabulary ? T["Local concepts"] : vocabulary.Title == "" ? vocabulary.Name : vocabulary.Title;

    public string Of(ExpansionKind way) => way switch
    {
        ExpansionKind.Translate => T["Translations"],
        ExpansionKind.Synonyms => T["Synonyms"],
        ExpansionKind.Narrower => T["Narrower concepts"],
        ExpansionKind.Broader => T["Broader concepts"],
        _ => T["Related concepts"],
    };

    public string Of(Category category) => category switch
    {
        Category.Person => T["Person"],
        Category.Organisation => T["Organisation"],
        Category.Place => T["Place"],
        Category.Event => T["Event"],
        Category.Time => T["Time"],
        _ => T["Keyword"],
    };

    /// <summary>Of a concept that is not simply accepted.</summary>
    public string Of(ConceptStatus status) => status == ConceptStatus.Candidate ? T["candidate"] : T["retired"];

    public string OfRelation(string id) => id switch
    {
        RelationType.Broader => T["Falls under"],
        RelationType.IsA => T["Is a"],
        RelationType.PartOf => T["Part of"],
        RelationType.LocatedIn => T["Located in"],
        RelationType.Related => T["Related to"],
        _ => visit.Site.Thesaurus.Relations.FirstOrDefault(type => type.Id == id)?.Name.In(T.LanguageCode) ?? id,
    };

    public string OfTag(string tag) => tag.Split('-', 2) switch
    {
        [""] => T["Any language"],
        [var language, var region] => $"{OfTag(language)} ({region})",
        _ => OfLanguage(Languages.FindCode(tag) ?? tag),
    };
}
