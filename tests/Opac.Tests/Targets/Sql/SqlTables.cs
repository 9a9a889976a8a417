using Opac.Aggregation.Records;

namespace Opac.Tests.Targets.Sql;

/// <summary>Stores random records as an archive might: with lists in cells, and subjects in a child table.</summary>
internal static class SqlTables
{
    private const string Tables = "<table name='programmes'/><child name='subjects' key='programme' order='place'/>";

    private static readonly string Mapping = Workspace.Mapping(
        "identifier=id",
        "subject=subjects.term",
        "<field to='title' from='title' split='|'/>",
        "<field to='title.alternative' from='other' split='|'/>",
        "<field to='description' from='notes' split='|'/>",
        "<field to='relation.isPartOf' from='series' split='|'/>",
        "<field to='date' from='made' split='|'/>",
        "<field to='date.issued' from='aired' split='|'/>",
        "<field to='format.extent' from='lasts' split='|'/>"
    );

    /// <summary>Creates and fills the tables, and returns the content of a target file that searches them.</summary>
    public static string Fill(Database database, List<Record> records)
    {
        var text = database.TextType;
        database.Execute(
            "CREATE TABLE programmes (id varchar(20) PRIMARY KEY, "
                + $"title {text}, other {text}, notes {text}, series {text}, made {text}, aired {text}, lasts {text})"
        );
        database.Execute($"CREATE TABLE subjects (programme varchar(20), place int, term {text})");

        const string InsertProgramme =
            "INSERT INTO programmes VALUES (@id, @title, @other, @notes, @series, @made, @aired, @lasts)";
        database.Execute(InsertProgramme, records.Select(ToProgrammeRow));
        database.Execute("INSERT INTO subjects VALUES (@id, @place, @term)", records.SelectMany(ToSubjectRows));
        return database.ConnectionElement + Tables + Mapping;
    }

    private static object ToProgrammeRow(Record record) =>
        new
        {
            id = record.Identifier,
            title = JoinTexts(record, "title"),
            other = JoinTexts(record, "title.alternative"),
            notes = JoinTexts(record, "description"),
            series = JoinTexts(record, "relation.isPartOf"),
            made = JoinTexts(record, "date"),
            aired = JoinTexts(record, "date.issued"),
            lasts = JoinTexts(record, "format.extent"),
        };

    private static IEnumerable<object> ToSubjectRows(Record record)
    {
        foreach (var (position, term) in GetTexts(record, "subject").Index())
        {
            yield return new
            {
                id = record.Identifier,
                place = position,
                term,
            };
        }
    }

    /// <summary>Joins an element's values into one cell, which is null if the record has none.</summary>
    private static string JoinTexts(Record record, string element)
    {
        var texts = GetTexts(record, element);
        return texts.Count == 0 ? null : string.Join('|', texts);
    }

    private static List<string> GetTexts(Record record, string element) =>
        [.. record.Fields.Where(field => field.Element.Name == element).Select(field => field.Text)];
}
