using System.Collections.Concurrent;
using System.Globalization;
using Opac.Aggregation.Configuration.Readers;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Text;

namespace Opac.Access.Pages;

/// <summary>What the pages call elements, fields, lists and languages, in the language of one request.</summary>
internal sealed partial class DisplayNames(PageRequest request)
{
    // These are the types of Dublin Core's own vocabulary that the pages translate.
    private static readonly string[] TypeCodes = ["MovingImage", "Sound", "StillImage"];

    private static readonly ConcurrentDictionary<(string PageLanguage, string Code), string> LanguageNames = new();

    private Localizer T => request.Localizer;

    /// <summary>Names an element. Null stands for all of them.</summary>
    public string Of(Element? element) =>
        element?.Name switch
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
            _ => OfSiteElement(element),
        };

    /// <summary>
    /// Names a field of a search form. A configured name in another language yields to the built-in one in this.
    /// </summary>
    public string Of(FormField field)
    {
        var (otherLanguage, name) = field.Name.ChooseVersion(T.LanguageCode);
        return otherLanguage is null && name != "" ? name : Of(field.Element);
    }

    /// <summary>Names a search form. A configured name in another language yields to a built-in one in this.</summary>
    public string Of(SearchForm form)
    {
        var (otherLanguage, name) = form.Name.ChooseVersion(T.LanguageCode);
        if (otherLanguage is null && name != "")
        {
            return name;
        }

        return form.Id.ToLowerInvariant() switch
        {
            "simple" => T["Simple search"],
            "advanced" => T["Advanced search"],
            _ => name == "" ? form.Id : name,
        };
    }

    /// <summary>Says what one heading of this kind is, such as "Person".</summary>
    public string Of(HeadingKind kind)
    {
        if (kind == HeadingKind.Person)
        {
            return T["Person"];
        }

        if (kind == HeadingKind.Series)
        {
            return T["Series"];
        }

        return Of(kind.Elements[0]);
    }

    /// <summary>Names the list of all headings of this kind, such as "People".</summary>
    public string OfList(HeadingKind kind) =>
        kind.Name switch
        {
            "title" => T["Titles"],
            "person" => T["People"],
            "subject" => T["Subjects"],
            "series" => T["Series and programmes"],
            _ => Of(kind),
        };

    public string Of(SortOrder order) =>
        order.Name switch
        {
            "date" => T["Oldest first"],
            "-date" => T["Newest first"],
            "title" => T["By title"],
            _ => T["Best match"],
        };

    public string Of(MatchMode mode) =>
        mode switch
        {
            MatchMode.Exact => T["Exactly as typed"],
            MatchMode.Forms => T["In any form"],
            _ => T["In any form, and near matches"],
        };

    /// <summary>Says in a sentence how an archive is reached.</summary>
    public string DescribeConnection(TargetDefinition archive) =>
        archive.Type switch
        {
            "catalogue" => T["A copy of its catalogue is kept here."],
            "sql" => T["Its database is searched live."],
            "web" => T["Its web site is searched live."],
            "sru" or "z3950" => T["Its library server is searched live."],
            _ => T["It is searched live."],
        };

    /// <summary>Returns a heading as it is shown: in words if it is a code, and otherwise unchanged.</summary>
    public string OfHeading(HeadingKind kind, string text) => TranslateCode(new Field(kind.Elements[0], text)) ?? text;

    /// <summary>
    /// Puts a language's code, or one of Dublin Core's own types, into words. Returns null for a value of any other
    /// element or type.
    /// </summary>
    public string? TranslateCode(Field value) =>
        (value.Element.Name, value.Text) switch
        {
            ("language", var code) => OfLanguage(code),
            ("type", "MovingImage") => T["Video"],
            ("type", "Sound") => T["Audio"],
            ("type", "StillImage") => T["Still image"],
            _ => null,
        };

    /// <summary>Finds the Dublin Core type that the pages show as this text, or null if there is none.</summary>
    public string? FindTypeCode(string text)
    {
        foreach (var code in TypeCodes)
        {
            var name = TranslateCode(new Field(Element.Type, code))!;
            if (WordRules.JoinPlainForms(name) == WordRules.JoinPlainForms(text))
            {
                return code;
            }
        }

        return null;
    }

    /// <summary>Names a language. A value that is no language's code stays as it is.</summary>
    public string OfLanguage(string code)
    {
        if (Languages.FindCode(code) != code)
        {
            return code;
        }

        return LanguageNames.GetOrAdd((T.LanguageTag, code), _ => LookUpLanguageName(code));
    }

    private string OfSiteElement(Element element) =>
        request.Site.ElementNames.GetValueOrDefault(element)?.In(T.LanguageCode) ?? element.Name;

    private string LookUpLanguageName(string code)
    {
        // A culture gives its display name in the language of the current thread.
        var previousCulture = CultureInfo.CurrentUICulture;
        CultureInfo.CurrentUICulture = T.Culture;
        var name = LanguageFiles.FindCulture(Languages.ToTag(code))?.DisplayName ?? code;
        CultureInfo.CurrentUICulture = previousCulture;
        return name;
    }
}
