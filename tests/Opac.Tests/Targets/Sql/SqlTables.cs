using Opac.Aggregation.Records;

namespace Opac.Tests.Targets.Sql;

/// <summary>Random records as an archive might keep them: lists in cells, and subjects in a child table.</summary>
internal static class SqlTables
{
    public static string Layout { get; } = "<table name='programmes'/><child name='subjects' key='programme' order='place'/>" + Workspace.Mapping(
    [
        "identifier=id", "subject=subjects.term",
        .. new[] { "title=title", "title.alternative=other", "description=notes", "relation.isPartOf=series", "date=made", "date.issued=aired" }
            .Select(pair => $"<field to='{pair.Split('=')[0]}' from='{pair.Split('=')[1]}' split='|'/>"),
    ]);

    /// <returns>The content of its target file.</returns>
    public static string Fill(Database database, List<Record> records)
    {
        static IEnumerable<string> All(Record record, string element) => record.Fields.Where(field => field.Element.Name == element).Select(field => field.Text);
        static string Cell(Record record, string element) => All(record, element).Any() ? string.Join('|', All(record, element)) : null;

        var text = database.Text;
        database.Run($"CREATE TABLE programmes (id varchar(20) PRIMARY KEY, title {text}, other {text}, notes {text}, series {text}, made {text}, aired {text})")
            .Run($"CREATE TABLE subjects (programme varchar(20), place int, term {text})")
            .Run("INSERT INTO programmes VALUES (@id, @title, @other, @notes, @series, @made, @aired)", records.Select(record => new
            {
                id = record.Identifier,
                title = Cell(record, "title"),
                other = Cell(record, "title.alternative"),
                notes = Cell(record, "description"),
                series = Cell(record, "relation.isPartOf"),
                made = Cell(record, "date"),
                aired = Cell(record, "date.issued"),
            }))
            .Run("INSERT INTO subjects VALUES (@id, @place, @term)",
                records.SelectMany(record => All(record, "subject").Select((term, place) => new { id = record.Identifier, place, term })));
        return database.Element + Layout;
    }
}
