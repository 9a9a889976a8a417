namespace Opac.Aggregation.Text;

/// <summary>
/// A text for people that can still be translated. The English template is its key in the language files, and a test finds it there as a literal.
/// </summary>
/// <param name="Template">With <c>{0}</c> for each value. Where it has '|', the first value is a count and chooses between singular and plural.</param>
internal sealed record LocalizableText(string Template, object?[] Values)
{
    public static LocalizableText Of(string template, params object?[] values) => new(template, values);

    public override string ToString() => Localizer.English[this];
}
