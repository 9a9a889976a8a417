namespace Opac.Aggregation.Thesaurus;

/// <summary>What sort of thing a concept stands for. The members' names are stored as JSON.</summary>
internal enum Category
{
    Keyword,
    Person,
    Organisation,
    Place,
    Event,
    Time,
}
