using System.Text.Json.Nodes;
using NodaTime;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.History;

namespace Opac.Tests.Targets.Catalogue.History;

/// <summary>Gives each test the catalogue "radio" with three records, and the steps to work on it.</summary>
internal abstract class HistoryTest(StoreKind store) : WorkspaceTest(store)
{
    protected const string Headings = "identifier,title,subject\n";
    protected const string FirstRows = "R1,Harbor,Sea\nR2,Storm,Wind\nR3,Moor,Heath\n";

    [SetUp]
    public void AddCatalogue() => Site.AddCatalogue("radio", Headings + FirstRows);

    protected CommandResult Import(string rows, params string[] options) =>
        Site.Import("radio", Headings + rows, options);

    /// <summary>Describes each record, in the order of their identifiers, as in "R1 Harbour/Sea".</summary>
    protected string[] ListRecords()
    {
        var records = Site.Search("*")["records"].AsArray();
        return
        [
            .. records
                .Select(record => $"{record["identifier"]} {Join(record, "title")}/{Join(record, "subject")}")
                .Order(),
        ];

        static string Join(JsonNode record, string element) =>
            string.Join('|', record["fields"][element]?.AsArray() ?? []);
    }

    /// <summary>Works with the catalogue in an installation that is open for just that long.</summary>
    protected T WithCatalogue<T>(Func<LocalCatalogue, T> work, IClock clock = null)
    {
        using var installation = Site.Open(clock: clock);
        return work((LocalCatalogue)installation.Archives[0].Target);
    }

    /// <summary>Makes one edit as the user "ada".</summary>
    protected EditResult Edit(Func<RecordEditor, Task<EditResult>> edit) =>
        WithCatalogue(catalogue =>
            edit(new RecordEditor(catalogue, ElementSet.Standard, "ada")).GetAwaiter().GetResult()
        );

    /// <summary>Gives one element of a record these values, and leaves the others as they are.</summary>
    protected EditResult Correct(string identifier, Element element, params string[] values) =>
        Edit(editor =>
        {
            var present = editor.Find(identifier);
            var others = present.Layers.Fields.Where(field => field.Element != element);
            var fields = others.Concat(values.Select(value => new Field(element, value)));
            return editor.SaveAsync(identifier, present.Version, fields, CancellationToken.None);
        });

    protected EditResult Withdraw(string identifier) =>
        Edit(editor => editor.WithdrawAsync(identifier, editor.Find(identifier).Version, CancellationToken.None));

    protected EditResult Add(string identifier, string title) =>
        Edit(editor => editor.AddAsync(identifier, [new Field(Element.Title, title)], CancellationToken.None));
}
