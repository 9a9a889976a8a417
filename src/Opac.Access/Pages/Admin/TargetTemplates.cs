namespace Opac.Access.Pages.Admin;

/// <summary>What a new target file starts with.</summary>
internal static class TargetTemplates
{
    private static readonly OrderedDictionary<string, string> Bodies = new()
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

    public static IEnumerable<string> Types => Bodies.Keys;

    /// <returns>Empty for an unknown type.</returns>
    public static string Of(string type, string id) => !Bodies.TryGetValue(type, out var body) ? ""
        : $"<target id=\"{id}\" type=\"{type}\">\n  <name>{id}</name>\n  <language>eng</language>\n  {body.Replace("\n", "\n  ")}\n</target>\n";
}
