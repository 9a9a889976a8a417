using Opac.Aggregation;
using Opac.Aggregation.Searching;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Site.Settings;
using Opac.Aggregation.Thesaurus.Expanding;

namespace Opac.Access.Pages.Searching;

/// <summary>A search form, filled in as its address says.</summary>
internal sealed class FormView
{
    private readonly PageRequest visit;

    /// <param name="keepsRows">Whether the user has just set the number of rows.</param>
    public FormView(PageRequest visit, SearchState state, bool keepsRows = false)
    {
        (this.visit, State) = (visit, state);
        var (forms, needsRows) = (visit.Site.Forms, state.Rows.Count > 1 || state.From != "" || state.To != "" || state.Rows.Any(row => row.Operator == "not"));
        Form = forms.FirstOrDefault(form => form.Id.Equals(state.Form, StringComparison.OrdinalIgnoreCase))
            ?? forms.FirstOrDefault(form => form.IsAdvanced && needsRows) ?? forms[0];
        IsAdvanced = Form.IsAdvanced || needsRows;
        var blank = new FormRow(Field: Form.Fields[0].Id);
        var least = keepsRows || (state.Rows.Count > 1 && !state.IsBlank) ? 1 : Math.Max(1, Form.Rows);
        Rows = [.. state.Rows.Take(SearchForm.MaxRows), .. Enumerable.Repeat(blank, Math.Max(0, least - state.Rows.Count))];
        Collection = visit.Search.CollectionsFor(visit.Caller).FirstOrDefault(collection => collection.Id.Equals(state.Collection, StringComparison.OrdinalIgnoreCase));
        Archives = [.. visit.Archives.Where(archive => Collection?.Includes(archive) ?? true)];
    }

    public SearchState State { get; }

    public SearchForm Form { get; }

    public bool IsAdvanced { get; }

    public IReadOnlyList<FormRow> Rows { get; }

    public RecordCollection? Collection { get; }

    public IReadOnlyList<TargetDefinition> Archives { get; }

    /// <summary>Whether every archive was unticked.</summary>
    public bool HasNoArchive { get; set; }

    public OpacException? Fault { get; set; }

    /// <summary>The first form needs no mention in an address.</summary>
    public string IdOf(SearchForm form) => form == visit.Site.Forms[0] ? "" : form.Id;

    public bool IsChosen(TargetDefinition archive) => !HasNoArchive && (State.Targets.Count == 0 || State.Targets.Contains(archive.Id, StringComparer.OrdinalIgnoreCase));

    public InputException? FaultIn(string control) => Fault is InputException input && input.Control == control ? input : null;

    /// <summary>The form's fields, and the row's own if an address names another.</summary>
    public IEnumerable<(FormField Field, bool IsChosen)> FieldsFor(FormRow row)
    {
        var chosen = FormField.Find(row.Field == "" ? "dc_text" : row.Field, visit.Site.Elements) ?? Form.Fields[0];
        return Form.Fields.Append(chosen).DistinctBy(field => field.Element).Select(field => (field, field.Element == chosen.Element));
    }

    /// <summary>Another form, with what this one holds as far as it fits.</summary>
    public string UrlOf(SearchForm other)
    {
        var kept = other.IsAdvanced ? State : State with { Rows = [.. State.Rows.Where(row => row.Term != "" && row.Operator != "not").Take(1)], From = "", To = "" };
        return (kept.Restarted with { Form = IdOf(other) }).Url(visit);
    }

    /// <summary>A malformed value has its own message, and counts as off here.</summary>
    public bool Has(ExpansionKind way)
    {
        try
        {
            return State.Has(way);
        }
        catch (RequestException)
        {
            return false;
        }
    }
}
