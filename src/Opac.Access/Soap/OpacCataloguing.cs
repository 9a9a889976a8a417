using Opac.Access.Api;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Targets.Catalogue.History;
using Opac.Targets.Contract;

namespace Opac.Access.Soap;

/// <summary>Carries out the cataloguers' operations of the SOAP contract, for one request.</summary>
internal sealed class OpacCataloguing(ProgramEditors editors, IHttpContextAccessor http) : IOpacCataloguing
{
    private delegate Task<EditableRecord> Edit(ProgramEditor editor, CatalogueRecord request);

    private CancellationToken Cancellation => http.HttpContext?.RequestAborted ?? default;

    public Task<CatalogueRecord> GetCatalogueRecord(RecordReference? request)
    {
        var editor = editors.Get(request?.Target);
        return Task.FromResult(CataloguingTranslator.ToContract(editor.Target, editor.Get(request?.Identifier)));
    }

    public Task<CatalogueRecord> AddRecord(CatalogueRecord? request) => RunAsync(request, AddAsync);

    public Task<CatalogueRecord> ReplaceRecord(CatalogueRecord? request) => RunAsync(request, ReplaceAsync);

    public Task<CatalogueRecord> PatchRecord(CatalogueRecord? request) => RunAsync(request, PatchAsync);

    public Task<CatalogueRecord> WithdrawRecord(CatalogueRecord? request) => RunAsync(request, WithdrawAsync);

    public Task<CatalogueRecord> ReinstateRecord(CatalogueRecord? request) => RunAsync(request, ReinstateAsync);

    public Task<HistoryAnswer> GetHistory(HistoryRequest? request)
    {
        var history = editors.Get(request?.Target).ReadHistory(request?.Identifier, request?.Limit, request?.Before);
        return Task.FromResult(CataloguingTranslator.ToContract(history));
    }

    private static EditableRecord GetUnchanged(ProgramEditor editor, CatalogueRecord request) =>
        editor.GetUnchanged(request.Identifier, ExpectedVersion.Of(request.Version));

    private static GivenValues ReadValues(ProgramEditor editor, CatalogueRecord request, EditableRecord? present)
    {
        var values = editor.StartValues(present);
        foreach (var field in request.Field ?? [])
        {
            var name = field.Element ?? throw new RequestException("Each Field needs an Element.");
            var element = values.Name(name);
            if (!string.IsNullOrEmpty(field.Value))
            {
                values.Fields.Add(new Field(element, field.Value, field.Role));
            }
        }

        return values;
    }

    private async Task<CatalogueRecord> RunAsync(CatalogueRecord? request, Edit edit)
    {
        request ??= new CatalogueRecord();
        var editor = editors.Get(request.Target);
        try
        {
            return CataloguingTranslator.ToContract(editor.Target, await edit(editor, request));
        }
        catch (RecordChangedException exception)
        {
            var present = CataloguingTranslator.ToContract(editor.Target, exception.Present);
            throw new ConflictException(exception.Message, present);
        }
    }

    private Task<EditableRecord> AddAsync(ProgramEditor editor, CatalogueRecord request) =>
        editor.AddAsync(request.Identifier, ReadValues(editor, request, present: null), Cancellation);

    private Task<EditableRecord> ReplaceAsync(ProgramEditor editor, CatalogueRecord request)
    {
        var present = GetUnchanged(editor, request);
        return editor.SaveAsync(present, ReadValues(editor, request, present).Fields, Cancellation);
    }

    private Task<EditableRecord> PatchAsync(ProgramEditor editor, CatalogueRecord request)
    {
        var present = GetUnchanged(editor, request);
        return editor.SaveAsync(present, ReadValues(editor, request, present).LayOverPresent(), Cancellation);
    }

    private Task<EditableRecord> WithdrawAsync(ProgramEditor editor, CatalogueRecord request) =>
        editor.WithdrawAsync(GetUnchanged(editor, request), Cancellation);

    private Task<EditableRecord> ReinstateAsync(ProgramEditor editor, CatalogueRecord request) =>
        editor.ReinstateAsync(GetUnchanged(editor, request), Cancellation);
}
