namespace Opac.Aggregation.Text;

/// <summary>
/// A text for people that can still be translated. The English template is its key in the language files. A test finds
/// the templates in the source, so each has to be one literal, directly in the call of <see cref="Of"/>.
/// </summary>
/// <param name="Template">
/// Has <c>{0}</c>, <c>{1}</c> and so on for the values. If it has a '|', the first value is a count that chooses
/// between the singular before it and the plural after it.
/// </param>
internal sealed record LocalizableText(string Template, object?[] Values)
{
    public static LocalizableText Of(string template, params object?[] values) => new(template, values);

    /// <summary>Returns the text in English.</summary>
    public override string ToString() => Localizer.English[this];
}
