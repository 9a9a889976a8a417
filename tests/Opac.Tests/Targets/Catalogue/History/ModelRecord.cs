namespace Opac.Tests.Targets.Catalogue.History;

/// <summary>
/// One record of the <see cref="CatalogueModel"/>. Its elements are a title and a subject, which may be empty.
/// </summary>
/// <param name="Source">What the source gives, or null if it lacks the record.</param>
/// <param name="Title">The cataloguer's title, or null if it is not edited.</param>
/// <param name="Subject">Likewise, the subject.</param>
internal sealed record ModelRecord(
    ModelRecord.Values Source = null,
    ModelRecord.Correction Title = null,
    ModelRecord.Correction Subject = null,
    bool IsHandMade = false,
    bool IsWithdrawn = false
)
{
    public bool Exists => !IsWithdrawn && (Source is not null || IsHandMade);

    public Values Shown => new(Title?.Value ?? Source?.Title ?? "", Subject?.Value ?? Source?.Subject ?? "");

    public bool HasConflict =>
        Exists && Source is not null && (Conflicts(Title, Source.Title) || Conflicts(Subject, Source.Subject));

    public ModelRecord Save(Values values) =>
        this with
        {
            Title = values.Title == Shown.Title ? Title : Correct(values.Title, Source?.Title ?? ""),
            Subject = values.Subject == Shown.Subject ? Subject : Correct(values.Subject, Source?.Subject ?? ""),
        };

    /// <summary>Takes back an earlier change of the source, of the edit, or of both.</summary>
    public ModelRecord TakeBack(ModelRecord before, ModelRecord after)
    {
        var isEditSame = before with { Source = null } == after with { Source = null };
        return (isEditSame ? this : before) with { Source = before.Source == after.Source ? Source : before.Source };
    }

    public ModelRecord KeepEditedTitle() => this with { Title = Correct(Shown.Title, Source?.Title ?? "") };

    private static Correction Correct(string value, string sourceValue) =>
        value == sourceValue ? null : new Correction(value, sourceValue);

    private static bool Conflicts(Correction correction, string sourceValue) =>
        correction is not null && sourceValue != correction.Hidden && sourceValue != correction.Value;

    public sealed record Values(string Title, string Subject);

    /// <param name="Hidden">The source's value when the correction was made.</param>
    public sealed record Correction(string Value, string Hidden);
}
