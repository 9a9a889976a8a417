using System.Text;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Records.Dates;
using Opac.Aggregation.Text;

namespace Opac.Targets.Catalogue.History;

/// <summary>Checks the values that a cataloguer gives, and writes them as an import would.</summary>
internal static class EditedValues
{
    /// <summary>Cleans the values, and leaves out empty and repeated ones.</summary>
    /// <param name="present">
    /// The values that the record has. They pass as they are, whatever an import made of them.
    /// </param>
    /// <exception cref="RequestException">A value cannot be stored, or there is none.</exception>
    public static List<Field> Check(IEnumerable<Field> values, IReadOnlyList<Field> present, ElementSet elements)
    {
        var presentValues = present.ToHashSet();
        var checkedValues = new List<Field>();
        foreach (var value in values)
        {
            var clean = presentValues.Contains(value) ? value : Clean(value);
            if (clean.Text != "")
            {
                checkedValues.Add(presentValues.Contains(clean) ? clean : Normalise(clean, elements));
            }
        }

        if (
            checkedValues.TrueForAll(value => value.Element == Element.Identifier)
            && !checkedValues.SequenceEqual(present)
        )
        {
            throw new RequestException(
                LocalizableText.Of("A record needs a value besides its identifier, such as a title.")
            );
        }

        return [.. checkedValues.Distinct()];
    }

    /// <exception cref="InvalidValueException">The identifier is too long.</exception>
    public static string CheckIdentifier(string identifier)
    {
        var clean = CleanText.ToSingleLine(identifier);
        if (Encoding.UTF8.GetByteCount(clean) > Limits.IdentifierBytes)
        {
            var message = LocalizableText.Of(
                "The identifier is longer than the limit of {0} bytes.",
                Limits.IdentifierBytes
            );
            throw new InvalidValueException(Element.Identifier, message);
        }

        return clean;
    }

    private static Field Clean(Field value)
    {
        var role = CleanText.ToSingleLine(value.Role ?? "");
        return new Field(value.Element, CleanText.Of(value.Text), role == "" ? null : role);
    }

    private static Field Normalise(Field value, ElementSet elements)
    {
        var element = value.Element;
        if (!elements.All.Contains(element))
        {
            var message = LocalizableText.Of("There is no element '{0}'.", CleanText.Excerpt(element.Name));
            throw new InvalidValueException(element, message);
        }

        if (Encoding.UTF8.GetByteCount(value.TextWithRole) > Limits.ValueBytes)
        {
            var message = LocalizableText.Of("A value of '{0}' is longer than the limit of 1 MB.", element.Name);
            throw new InvalidValueException(element, message);
        }

        if (element.IsDate)
        {
            return value with { Text = NormaliseDate(value) };
        }

        return element == Element.Language ? value with { Text = NormaliseLanguage(value) } : value;
    }

    private static string NormaliseDate(Field value)
    {
        if (TypedDates.Parse(value.Text) is { } date)
        {
            return date.Text;
        }

        var excerpt = CleanText.Excerpt(value.Text);
        var message = TypedDates.IsAmbiguous(value.Text)
            ? LocalizableText.Of(
                "The date '{0}' could have the day or the month first. Write it like 1969-07-21.",
                excerpt
            )
            : LocalizableText.Of(
                "'{0}' cannot be read as a date. Write it like 1969-07-21, 1969 or 1969/1972.",
                excerpt
            );
        throw new InvalidValueException(value.Element, message);
    }

    private static string NormaliseLanguage(Field value)
    {
        if (Languages.FindCode(value.Text) is { } code)
        {
            return code;
        }

        var message = LocalizableText.Of(
            "'{0}' is no known language. Give its name, or a code such as eng.",
            CleanText.Excerpt(value.Text)
        );
        throw new InvalidValueException(value.Element, message);
    }
}
