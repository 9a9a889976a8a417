using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Opac.Access.Auth;
using Opac.Access.Export;
using Opac.Access.Http;
using Opac.Access.Pages.Searching;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;

namespace Opac.Access.Pages.Records;

/// <summary>One record, at an address that lasts.</summary>
[Authorize(Policy = Policies.Readers)]
internal sealed class RecordModel(PageRequest visit) : PageModel
{
    private const int PartsShown = 20, MostSubjects = 50;

    private static readonly string[] AudioEndings = [".mp3", ".m4a", ".aac", ".ogg", ".oga", ".opus", ".wav", ".flac"];
    private static readonly string[] VideoEndings = [".mp4", ".m4v", ".mov", ".webm", ".ogv"];

    public FoundRecord Found { get; private set; } = null!;

    public string Pick => RecordPick.Format(RecordAddress.FromRecord(Found));

    public string LastingAddress => visit.Absolute(visit.Url("/record?" + Pick, withLanguage: false));

    public List<Uri> Audio => Addresses(AudioEndings);

    public List<Uri> Video => Addresses(VideoEndings);

    /// <summary>The record on its archive's site: the first other address among its identifiers, sources and plain relations.</summary>
    public Uri? OwnPage => Found.Record.Fields.Where(value => value.Element.Name is "identifier" or "source" or "relation")
        .Select(value => WebAddress.ParseOrNull(value.Text)).OfType<Uri>().Except([.. Audio, .. Video]).FirstOrDefault();

    /// <summary>The records of its catalogue that name it as their whole; null when there are none.</summary>
    public SearchResult? Parts { get; private set; }

    /// <summary>Those that its subjects are labels of. They follow merges and decisions, which leave the record's own text alone.</summary>
    public IEnumerable<Concept> Concepts => Found.Record.FieldsIn(Element.Subject).Take(MostSubjects).Select(subject => WordRules.Split(Heading.Truncate(subject.Text))).Where(words => words.Count > 0)
        .SelectMany(words => visit.Thesaurus.Recognise(words, LanguageTags.LanguageOf(Found.Target.Language))).Select(match => match.Concept).DistinctBy(concept => concept.Id);

    public SearchState AllParts { get; private set; } = new();

    /// <summary>Null for a record with nothing to compare.</summary>
    public SearchState? Alike =>
        CleanText.Excerpt(string.Join(' ', new[] { Element.Title, Element.Subject, Element.Description }.SelectMany(Found.Record.FieldsIn).Select(value => value.Text)), 400)
        is var text && WordRules.Split(text) is [_, ..] words
        ? SearchState.For(new Query.AndNot(new Query.Like(null, string.Join(' ', words.SkipLast(text.EndsWith('…') && words.Count > 1 ? 1 : 0)), 0.2), Itself).ToString())
        : null;

    public string Citation
    {
        get
        {
            var (record, T) = (Found.Record, visit.Localizer);
            string Joined(Element element, string separator) => string.Join(separator, record.FieldsIn(element).Take(3).Select(value => CleanText.Excerpt(value.TextWithRole, 200)));
            string?[] parts =
            [
                Joined(Element.Creator, "; "), record.Title is { } title ? T["“{0}”", CleanText.Excerpt(title, 300)] : null, Joined(Element.Series, ", "),
                string.Join(", ", new[] { Joined(Element.FromName("publisher"), ", "), LocalDates.Format(record, T) }.Where(part => !string.IsNullOrEmpty(part))),
                $"{visit.Name(Found.Target.Name)}, {record.Identifier}", LastingAddress,
            ];
            return string.Join(". ", parts.Where(part => !string.IsNullOrEmpty(part)));
        }
    }

    public async Task OnGetAsync()
    {
        var address = RecordPick.Parse(Request.QueryString.Value);
        Found = await visit.Search.FindRecordAsync(address.Target, address.Identifier, visit.Caller, visit.Cancellation, address.Title);
        if (Audio.Count + Video.Count > 0)
        {
            // Media servers redirect, so their hosts cannot be listed. Nothing is fetched before the visitor presses play.
            Response.Headers.ContentSecurityPolicy += "; media-src http: https:";
        }

        var names = new[] { Found.Record.Title, Found.Record.Identifier }.OfType<string>().Where(name => Heading.KeyOf(name) != "").ToList();
        if (!Found.Target.IsLive && names.Count > 0)
        {
            // Episodes often have their series' name as their title, and are then no whole.
            var wholes = names.Where(name => !Found.Record.FieldsIn(Element.Series).Any(series => Heading.KeyOf(series.Text) == Heading.KeyOf(name))).Select(name => QueryLeaves.Heading(HeadingKind.Series, name)).ToList();
            AllParts = SearchState.For(Query.AnyOf(wholes).ToString()) with { Targets = [Found.Target.Id], Sort = SortOrder.OldestFirst.Name };
            Parts = wholes.Count == 0 ? null
                : await visit.Search.SearchAsync(new SearchInput(AllParts, visit).Request with { Limit = PartsShown, IsIncidental = true }, visit.Cancellation);
        }
    }

    /// <summary>The search that a value leads to; null for one that leads nowhere.</summary>
    public static SearchState? SearchFor(Field value) => Heading.KeyOf(value.Text) == "" ? null : value.Element.Name switch
    {
        "relation.hasPart" or "relation.isVersionOf" or "relation.replaces" or "relation.requires" =>
            SearchState.For(new Query.Whole(Element.Title, value.Text).ToPhraseText()),
        _ => HeadingKind.Facets.FirstOrDefault(kind => kind.Covers(value.Element)) is { } kind ? SearchState.For(kind, Heading.Truncate(value.Text)) : null,
    };

    private List<Uri> Addresses(string[] endings) =>
    [
        .. Found.Record.Fields.Select(value => WebAddress.ParseOrNull(value.Text)).OfType<Uri>()
            .Where(address => endings.Any(ending => address.AbsolutePath.EndsWith(ending, StringComparison.OrdinalIgnoreCase))).Distinct(),
    ];

    // A derived identifier is no element, so such a record leads its own list.
    private Query Itself => new Query.Phrase(Element.Identifier, [.. WordRules.Split(Found.Record.Identifier).DefaultIfEmpty("none").Take(30).Select(word => new SearchWord(word))]);
}
