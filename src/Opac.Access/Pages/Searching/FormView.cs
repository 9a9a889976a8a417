using Opac.Aggregation;
using Opac.Aggregation.Queries;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Pages.Searching;

/// <summary>A search form, filled in as its address says.</summary>
internal sealed class FormView
{
    private static readonly int[] StandardPageSizes = [10, 20, 50, 100];

    private readonly PageRequest request;

    /// <param name="keepsRows">Whether the user has just set the number of rows, so that none is added.</param>
    public FormView(PageRequest request, SearchState state, bool keepsRows = false)
    {
        this.request = request;
        State = state;
        Form = ChooseForm(request.Site.Forms, state);
        IsAdvanced = Form.IsAdvanced || NeedsAdvancedForm(state);
        Rows = FillRows(Form, state, keepsRows);
        Collection = request.Collections.FirstOrDefault(collection => IsSameId(collection.Id, state.Collection));
        Archives = [.. request.Archives.Where(archive => Collection is null || Collection.Includes(archive))];
    }

    public SearchState State { get; }

    public SearchForm Form { get; }

    /// <summary>Whether rows and options are shown. A simple form shows them too if the search needs them.</summary>
    public bool IsAdvanced { get; }

    /// <summary>The rows to show, of which there is at least one.</summary>
    public IReadOnlyList<FormRow> Rows { get; }

    /// <summary>The collection that is searched, if the address names one that the caller may see.</summary>
    public RecordCollection? Collection { get; }

    /// <summary>The archives that can be ticked.</summary>
    public IReadOnlyList<TargetDefinition> Archives { get; }

    /// <summary>Whether every archive was unticked.</summary>
    public bool HasNoArchive { get; set; }

    /// <summary>Whether a result follows the form, which then makes room for it on a phone.</summary>
    public bool HasResult { get; set; }

    /// <summary>Why the search could not be run.</summary>
    public OpacException? Error { get; set; }

    /// <summary>
    /// The number of results per page that is selected. It is the site's unless a valid one was given.
    /// </summary>
    public int PageSize
    {
        get
        {
            var isValid = int.TryParse(State.Size, out var size) && size is > 0 and <= Limits.PageSize;
            return isValid ? size : request.Site.RecordsPerPage;
        }
    }

    /// <summary>The mode that is selected. It is the best match unless a valid one was given.</summary>
    public MatchMode Match => MatchModes.Names.Contains(State.Match) ? State.ParseMatch() : MatchMode.Best;

    public IEnumerable<int> PageSizeOptions => StandardPageSizes.Union([PageSize, request.Site.RecordsPerPage]).Order();

    /// <summary>
    /// Returns a form's id as addresses give it. That of the first form is empty, as it needs no mention.
    /// </summary>
    public string AddressIdOf(SearchForm form) => form == request.Site.Forms[0] ? "" : form.Id;

    public bool IsChosen(TargetDefinition archive)
    {
        if (HasNoArchive)
        {
            return false;
        }

        return State.Targets.Count == 0 || State.Targets.Contains(archive.Id, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>Tells whether a way to widen the search is ticked.</summary>
    public bool IsChosen(ExpansionKind way)
    {
        try
        {
            return State.IsSwitchedOn(way);
        }
        catch (RequestException)
        {
            // A malformed value has its own message, and counts as off here.
            return false;
        }
    }

    /// <summary>Returns the form's error if it lies in that control.</summary>
    public InputException? ErrorIn(string control) =>
        Error is InputException error && error.Control == control ? error : null;

    /// <summary>Tells whether the cursor starts in that row of an advanced form.</summary>
    public bool HasFocus(int rowIndex)
    {
        if (Error is InputException error)
        {
            return error.Control == InputException.ControlOfRow(rowIndex);
        }

        var parameters = request.Http.Request.Query;
        if (parameters.ContainsKey("add"))
        {
            return rowIndex == Rows.Count - 1;
        }

        return rowIndex == 0 && (parameters.ContainsKey("remove") || State.IsBlank);
    }

    /// <summary>Lists the form's fields, and the row's own if the address names one that the form lacks.</summary>
    public IEnumerable<FieldOption> FieldOptionsFor(FormRow row)
    {
        var id = row.Field == "" ? FormRow.AllFields : row.Field;
        var chosen = FormField.Find(id, request.Site.Elements) ?? Form.Fields[0];
        var fields = Form.Fields.Append(chosen).DistinctBy(field => field.Element);
        return fields.Select(field => new FieldOption(field, IsChosen: field.Element == chosen.Element));
    }

    /// <summary>Lists what the form passes on to the next search without having a control for it.</summary>
    public IEnumerable<(string Name, string? Value)> ListHiddenFields()
    {
        List<(string Name, string? Value)> fields =
        [
            ("form", AddressIdOf(Form)),
            // This tells a form whose archives are all unticked from an address that names none and so means all.
            ("chosen", "1"),
            ("collection", Collection?.Id),
            (LanguageChoice.Parameter, request.NamedLanguage),
        ];
        if (!IsAdvanced)
        {
            fields.Add(("match", Match == MatchMode.Best ? null : MatchModes.NameOf(Match)));
            fields.Add(("sort", State.Sort));
            fields.Add(("size", State.Size));
            fields.AddRange(State.ToThesaurusParameters());
        }

        return fields.Where(field => !string.IsNullOrEmpty(field.Value));
    }

    /// <summary>Makes a link to another form, with what this one holds as far as it fits.</summary>
    public string UrlOf(SearchForm other)
    {
        var state = other.IsAdvanced ? State : ReduceToSimpleForm(State);
        return (state.FromFirstPage with { Form = AddressIdOf(other) }).ToUrl(request);
    }

    /// <summary>Makes a link to this search in another collection. An empty id stands for all archives.</summary>
    public string UrlInCollection(string id) =>
        (State.FromFirstPage with { Collection = id, Targets = [], Loosen = "" }).ToUrl(request);

    /// <summary>Chooses the form that the address names, or else the first that can show the search.</summary>
    private static SearchForm ChooseForm(IReadOnlyList<SearchForm> forms, SearchState state)
    {
        if (forms.FirstOrDefault(form => IsSameId(form.Id, state.Form)) is { } namedForm)
        {
            return namedForm;
        }

        if (NeedsAdvancedForm(state))
        {
            return forms.FirstOrDefault(form => form.IsAdvanced) ?? forms[0];
        }

        return forms[0];
    }

    private static bool NeedsAdvancedForm(SearchState state) =>
        state.Rows.Count > 1 || state.HasDates || state.Rows.Any(row => row.Operator == FormRow.Not);

    private static SearchState ReduceToSimpleForm(SearchState state)
    {
        var wantedRows = state.Rows.Where(row => row.Term != "" && row.Operator != FormRow.Not);
        return state with { Rows = [.. wantedRows.Take(1)], From = "", To = "" };
    }

    /// <summary>Returns the rows of the search, and blank ones up to the number that the form starts with.</summary>
    private static List<FormRow> FillRows(SearchForm form, SearchState state, bool keepsRows)
    {
        var hasOwnRowCount = keepsRows || (state.Rows.Count > 1 && !state.IsBlank);
        var minRows = hasOwnRowCount ? 1 : Math.Max(1, form.Rows);
        var blankRow = new FormRow(Field: form.Fields[0].Id);
        var blankCount = Math.Max(0, minRows - state.Rows.Count);
        return [.. state.Rows.Take(SearchForm.MaxRows), .. Enumerable.Repeat(blankRow, blankCount)];
    }

    private static bool IsSameId(string first, string second) =>
        first.Equals(second, StringComparison.OrdinalIgnoreCase);
}
