using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Opac.Access.Auth;
using Opac.Access.Cataloguing;
using Opac.Access.Http;
using Opac.Access.Pages.Cataloguing;
using Opac.Access.Pages.Searching;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Searching.Dispatch;
using Opac.Aggregation.Searching.Listing;
using Opac.Aggregation.Text;
using Opac.Aggregation.Thesaurus;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Pages.Records;

/// <summary>One record, at an address that lasts.</summary>
[Authorize(Policy = Policies.Readers)]
internal sealed class RecordModel(
    PageRequest pageRequest,
    CataloguingService cataloguing,
    CataloguingLinks cataloguingLinks
) : PageModel
{
    private const int MaxParts = 20;
    private const int MaxSubjects = 50;

    public FoundRecord Found { get; private set; } = null!;

    /// <summary>The record with its layers, or null if the caller may not edit it.</summary>
    public EditableRecord? Editable { get; private set; }

    public RecordLinks Links { get; private set; } = null!;

    /// <summary>The ways back into the result that the record was opened from, if it was.</summary>
    public ResultNavigation? Navigation { get; private set; }

    /// <summary>The search for all records of its catalogue that name this one as their whole, if any could.</summary>
    public SearchState? PartsSearch { get; private set; }

    /// <summary>The first hits of <see cref="PartsSearch"/>.</summary>
    public SearchResult? Parts { get; private set; }

    /// <summary>The value by which forms and links name this record.</summary>
    public string Pick => RecordPick.Format(RecordAddress.FromRecord(Found));

    public string LastingAddress => pageRequest.ToAbsoluteUrl(pageRequest.Url("/record?" + Pick, withLanguage: false));

    public async Task<IActionResult> OnGetAsync()
    {
        Navigation = ResultNavigation.ReadOrNull(pageRequest);
        if (Navigation is not null && !Request.Query.ContainsKey("id"))
        {
            // The links to the previous and the next hit name only a place in the result.
            return Redirect(await Navigation.FindRecordUrlAsync());
        }

        var address = RecordPick.Parse(Request.QueryString.Value);
        Editable = FindEditable(address);
        if (Editable is { Layers.Exists: false })
        {
            // Only a cataloguer learns of a record that is gone, and can bring it back from there.
            return Redirect(cataloguingLinks.ToVersions(address.Target, Editable.Identifier));
        }

        Found = await pageRequest.Search.FindRecordAsync(
            address.Target,
            address.Identifier,
            pageRequest.Caller,
            pageRequest.Cancellation,
            address.Title
        );

        Links = RecordLinks.Collect(Found.Record);
        if (Links.HasMedia)
        {
            // Media servers redirect, so their hosts cannot be listed. Nothing is fetched before the visitor presses
            // play.
            Response.Headers.ContentSecurityPolicy += "; media-src http: https:";
        }

        PartsSearch = RelatedSearches.ForParts(Found);
        if (PartsSearch is not null)
        {
            var input = SearchInput.Parse(PartsSearch, pageRequest);
            var search = input.Request with { Limit = MaxParts, IsIncidental = true };
            Parts = await pageRequest.Search.SearchAsync(search, pageRequest.Cancellation);
        }

        return Page();
    }

    /// <summary>
    /// Finds the concepts that the record's subjects are labels of. They follow merges and decisions in the thesaurus,
    /// which leave the record's own text alone.
    /// </summary>
    public IEnumerable<Concept> FindConcepts()
    {
        var subjects = Found.Record.FieldsIn(Element.Subject).Take(MaxSubjects);
        return subjects.SelectMany(RecogniseSubject).DistinctBy(concept => concept.Id);
    }

    private EditableRecord? FindEditable(RecordAddress address)
    {
        if (!cataloguingLinks.MayEdit(pageRequest.Search.GetArchive(address.Target, pageRequest.Caller)))
        {
            return null;
        }

        var editor = cataloguing.GetEditor(address.Target, pageRequest.Caller);
        try
        {
            return editor.Find(CleanText.Of(address.Identifier));
        }
        catch (OpacException)
        {
            // Fetching the record reports the store's failure, in the words that any reader gets.
            return null;
        }
    }

    private IEnumerable<Concept> RecogniseSubject(Field subject)
    {
        var words = WordRules.Split(Heading.Truncate(subject.Text));
        if (words.Count == 0)
        {
            return [];
        }

        var language = LanguageTags.LanguageOf(Found.Target.Language);
        return pageRequest.Thesaurus.Recognise(words, language).Select(match => match.Concept);
    }
}
