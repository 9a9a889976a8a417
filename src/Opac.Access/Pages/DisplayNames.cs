using System.Collections.Concurrent;
using System.Globalization;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages;

/// <summary>What the pages call elements, fields, lists and languages.</summary>
internal sealed partial class DisplayNames(PageRequest visit)
{
    private static readonly string[] CodedTypes = ["MovingImage", "Sound", "StillImage"];
    private static readonly ConcurrentDictionary<(string Interface, string Code), string> LanguageNames = new();

    private Localizer T => visit.Localizer;

    public string Of(Element? element) => element?.Name switch
    {
        null => T["All fields"],
        "title" => T["Title"],
        "title.alternative" => T["Other title"],
        "creator" => T["Creator"],
        "subject" => T["Subject"],
        "description" => T["Description"],
        "publisher" => T["Publisher"],
        "contributor" => T["Contributor"],
        "date" => T["Date"],
        "date.issued" => T["Broadcast"],
        "date.created" => T["Made"],
        "date.modified" => T["Changed"],
        "type" => T["Type"],
        "format" => T["Format"],
        "format.extent" => T["Length"],
        "format.medium" => T["Medium"],
        "identifier" => T["Identifier"],
        "source" => T["Source"],
        "language" => T["Language"],
        "relation" => T["See also"],
        "relation.isPartOf" => T["Part of"],
        "relation.isVersionOf" => T["Version of"],
        "relation.replaces" => T["Replaces"],
        "relation.requires" => T["Requires"],
        "relation.hasPart" => T["Includes"],
        "coverage" => T["Place or period"],
        "rights" => T["Rights"],
        var name => visit.Site.ElementNames.GetValueOrDefault(element)?.In(T.LanguageCode) ?? name,
    };

    /// <summary>A configured name in another language yields to the built-in one in this.</summary>
    public string Of(FormField field) => field.Name.ChooseVersion(T.LanguageCode) is (null, { Length: > 0 } name) ? name : Of(field.Element);

    public string Of(SearchForm form) => (form.Name.ChooseVersion(T.LanguageCode), form.Id.ToLowerInvariant()) switch
    {
        ((null, { Length: > 0 } name), _) => name,
        (_, "simple") => T["Simple search"],
        (_, "advanced") => T["Advanced search"],
        var ((_, other), _) => other == "" ? form.Id : other,
    };

    public string Of(HeadingKind kind) => kind == HeadingKind.Person ? T["Person"] : kind == HeadingKind.Series ? T["Series"] : Of(kind.Elements[0]);

    public string ListOf(HeadingKind kind) => kind.Name switch
    {
        "title" => T["Titles"],
        "person" => T["People"],
        "subject" => T["Subjects"],
        "series" => T["Series and programmes"],
        _ => Of(kind),
    };

    public string Of(SortOrder order) => order.Name switch
    {
        "date" => T["Oldest first"],
        "-date" => T["Newest first"],
        "title" => T["By title"],
        _ => T["Best match"],
    };

    public string KindOf(TargetDefinition archive) => archive.Type switch
    {
        "catalogue" => T["A copy of its catalogue is kept here."],
        "sql" => T["Its database is searched live."],
        "web" => T["Its web site is searched live."],
        "sru" or "z3950" => T["Its library server is searched live."],
        _ => T["It is searched live."],
    };

    /// <summary>A heading as it is shown.</summary>
    public string Of(HeadingKind kind, string text) => Coded(new Field(kind.Elements[0], text)) ?? text;

    /// <summary>A value that is a language's code or one of Dublin Core's own types, in words; null for any other.</summary>
    public string? Coded(Field value) => (value.Element.Name, value.Text) switch
    {
        ("language", var code) => OfLanguage(code),
        ("type", "MovingImage") => T["Video"],
        ("type", "Sound") => T["Audio"],
        ("type", "StillImage") => T["Still image"],
        _ => null,
    };

    /// <summary>The type that the pages show as this word; null for any other.</summary>
    public string? TypeShownAs(string typed) => Array.Find(CodedTypes, code => WordRules.JoinPlainForms(Coded(new Field(Element.Type, code))!) == WordRules.JoinPlainForms(typed));

    /// <summary>A value that is no language's code stays as it is.</summary>
    public string OfLanguage(string code) => Languages.FindCode(code) != code ? code : LanguageNames.GetOrAdd((T.LanguageTag, code), _ =>
    {
        // DisplayName speaks the thread's language.
        var before = CultureInfo.CurrentUICulture;
        CultureInfo.CurrentUICulture = T.Culture;
        var name = LanguageFiles.FindCulture(Languages.ToTag(code))?.DisplayName ?? code;
        CultureInfo.CurrentUICulture = before;
        return name;
    });
}
