namespace Opac.Access.Pages.Admin;

/// <summary>The texts that a new target file starts with, one for each type of target.</summary>
internal static class TargetTemplates
{
    private static readonly OrderedDictionary<string, string> BodiesByType = new()
    {
        ["sql"] = """
            <connection provider="postgresql" string="Host=db.example.org;Database=archive;Username=opac"/>
            <table name="programmes"/>
            <mapping>
              <field to="identifier" from="id"/>
              <field to="title" from="title"/>
            </mapping>
            """,
        ["web"] = """
            <request url="https://archive.example.org/search?q={query}&amp;page={page}"/>
            <results item="li.hit" total="#count" none=".no-hits"/>
            <mapping>
              <field to="identifier" from="a" attribute="href"/>
              <field to="title" from="a"/>
            </mapping>
            """,
        ["sru"] = """<server url="https://library.example.org/sru"/>""",
        ["z3950"] = """<server host="library.example.org" port="210" database="Default" syntax="marc21"/>""",
        ["peer"] = """<server url="https://opac.example.org/soap" target="radio"/>""",
        ["catalogue"] = """
            <mapping>
              <field to="identifier" from="Number"/>
              <field to="title" from="Title"/>
            </mapping>
            """,
    };

    public static IEnumerable<string> Types => BodiesByType.Keys;

    /// <summary>Returns the text of a new target file with this id, or an empty one if the type is unknown.</summary>
    public static string Fill(string type, string id)
    {
        if (!BodiesByType.TryGetValue(type, out var body))
        {
            return "";
        }

        var indentedBody = body.Replace("\n", "\n  ");
        return $"""
            <target id="{id}" type="{type}">
              <name>{id}</name>
              <language>eng</language>
              {indentedBody}
            </target>

            """;
    }
}
