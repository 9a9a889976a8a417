using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Callers;
using Opac.Import.Jobs;
using Opac.Targets.Catalogue;
using Opac.Targets.Catalogue.Edits;
using Opac.Targets.Catalogue.History;

namespace Opac.Tests.Access.Pages.Cataloguing;

/// <summary>A site for tests of editing and history, with the catalogue "radio".</summary>
internal abstract class CataloguingTest(StoreKind store) : OwnServerTest(store)
{
    protected const string Rows =
        "identifier,title,creator,subject,description,date\n"
        + "R1,Moon landing,Ann Lee,Space,\"First line\n\n  Third line\",1969-07-21\n"
        + "R2,Harbour,,,,\n"
        + "R3,Tides,,,,";

    protected const string RecordPath = "/record?target=radio&id=R1";
    protected const string FormPath = "/cataloguing/edit?target=radio&id=R1";
    protected const string VersionsPath = "/cataloguing/versions?target=radio&id=R1";

    protected LocalCatalogue Catalogue =>
        (LocalCatalogue)Server.Installation.Search.GetArchive("radio", Caller.Administrator).Target;

    protected int ChangeSetCount => new CatalogueHistory(Catalogue).ListChangeSets(int.MaxValue).Count;

    /// <summary>An editor for what someone else does meanwhile.</summary>
    protected RecordEditor OtherEditor => new(Catalogue, ElementSet.Standard, "otto");

    [SetUp]
    public void Fill() => Site.AddCatalogue("radio", Rows);

    /// <summary>Adds the cataloguer "cat", who signs in and opens the address.</summary>
    protected async Task<Visitor> OpenAsCataloguerAsync(string address)
    {
        var cataloguer = await NewUserAsync("cat", "cataloguer");
        return await cataloguer.GoAsync(address);
    }

    /// <summary>Adds the administrator "boss", who signs in and opens the address.</summary>
    protected async Task<Visitor> OpenAsAdministratorAsync(string address)
    {
        var boss = await NewUserAsync("boss", "admin");
        return await boss.GoAsync(address);
    }

    /// <summary>Lets someone else give an element of R1 these values.</summary>
    protected Task EditAsOtherAsync(Element element, params string[] texts)
    {
        var record = OtherEditor.Find("R1");
        var untouched = record.Layers.Fields.Where(value => value.Element != element);
        var values = untouched.Concat(texts.Select(text => new Field(element, text)));
        return OtherEditor.SaveAsync("R1", record.Version, values, CancellationToken.None);
    }

    /// <summary>Reads the stored values of one element, with their roles.</summary>
    protected string[] ReadValues(Element element, string identifier = "R1")
    {
        var values = OtherEditor.Find(identifier).Layers.Fields.ValuesOf(element);
        return [.. values.Select(value => value.TextWithRole)];
    }

    /// <summary>Replaces the records as a source file would, so that deleting most of them is held.</summary>
    protected void ReplaceUnattended(string csv)
    {
        var job = new ImportJob(Catalogue, ElementSet.Standard, Server.Installation.Sources);
        job.Run([Site.Write("nightly.csv", csv)], new ImportOptions(Replace: true), CancellationToken.None);
    }

    /// <summary>Keeps the catalogue as busy as a running import does, until the result is disposed.</summary>
    protected IDisposable OccupyCatalogue() => Catalogue.BeginUpdate(waiting: () => { }, CancellationToken.None);

    /// <summary>Reads what the form's inputs for one element hold.</summary>
    protected static string[] ReadInputs(Visitor visitor, string element)
    {
        var inputs = visitor.Page.QuerySelectorAll($"[name='text:{element}']");
        return [.. inputs.Select(input => input.GetAttribute("value") ?? input.TextContent)];
    }
}
