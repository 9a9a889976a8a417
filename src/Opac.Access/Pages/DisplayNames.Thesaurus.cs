using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Aggregation.Thesaurus.Expanding;
using Opac.Aggregation.Thesaurus.Lookup;

namespace Opac.Access.Pages;

// This part names what belongs to the thesaurus.
internal sealed partial class DisplayNames
{
    /// <summary>Compares texts by the alphabet of the page's language.</summary>
    public StringComparer AlphabeticalOrder => StringComparer.Create(T.Culture, ignoreCase: true);

    /// <summary>Pairs each concept with its label for the page's language, and sorts them by those labels.</summary>
    public List<LabelMatch> SortByLabel(IEnumerable<Concept> concepts)
    {
        var labelled = concepts.Select(concept => new LabelMatch(concept, concept.PreferredLabelIn(T.LanguageCode)));
        return [.. labelled.OrderBy(match => match.Label.Text, AlphabeticalOrder)];
    }

    public string Of(VocabularyInfo vocabulary)
    {
        if (vocabulary.Name == Concept.LocalVocabulary)
        {
            return T["Local concepts"];
        }

        return vocabulary.Title == "" ? vocabulary.Name : vocabulary.Title;
    }

    public string Of(ExpansionKind way) =>
        way switch
        {
            ExpansionKind.Translate => T["Translations"],
            ExpansionKind.Synonyms => T["Synonyms"],
            ExpansionKind.Narrower => T["Narrower concepts"],
            ExpansionKind.Broader => T["Broader concepts"],
            _ => T["Related concepts"],
        };

    public string Of(Category category) =>
        category switch
        {
            Category.Person => T["Person"],
            Category.Organisation => T["Organisation"],
            Category.Place => T["Place"],
            Category.Event => T["Event"],
            Category.Time => T["Time"],
            _ => T["Keyword"],
        };

    /// <summary>Names the status of a concept that is not simply accepted.</summary>
    public string Of(ConceptStatus status) => status == ConceptStatus.Candidate ? T["candidate"] : T["retired"];

    /// <summary>Names a type of relation between concepts, which is built in or configured.</summary>
    public string OfRelation(string id) =>
        id switch
        {
            RelationType.Broader => T["Falls under"],
            RelationType.IsA => T["Is a"],
            RelationType.PartOf => T["Part of"],
            RelationType.LocatedIn => T["Located in"],
            RelationType.Related => T["Related to"],
            _ => OfSiteRelation(id),
        };

    /// <summary>Names the language tag of a label, so that <c>en-GB</c> becomes "English (GB)".</summary>
    public string OfLanguageTag(string tag)
    {
        if (tag == "")
        {
            return T["Any language"];
        }

        if (tag.Split('-', 2) is [var language, var region])
        {
            return $"{OfLanguageTag(language)} ({region})";
        }

        return OfLanguage(Languages.FindCode(tag) ?? tag);
    }

    private string OfSiteRelation(string id)
    {
        var relation = request.Site.Thesaurus.Relations.FirstOrDefault(type => type.Id == id);
        return relation?.Name.In(T.LanguageCode) ?? id;
    }
}
