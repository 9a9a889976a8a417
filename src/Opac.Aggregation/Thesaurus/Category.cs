namespace Opac.Aggregation.Thesaurus;

// These names and the records' properties are stored as JSON.
internal enum Category
{
    Keyword,
    Person,
    Organisation,
    Place,
    Event,
    Time,
}
