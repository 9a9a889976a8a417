using Opac.Access.Export;
using Opac.Aggregation;
using Opac.Aggregation.Records;
using Opac.Aggregation.Text;
using Opac.Targets.Catalogue.Edits;
using Opac.Targets.Catalogue.History;

namespace Opac.Access.Api;

/// <summary>Joins a draft's values with their roles, which JSON keeps in a list of their own.</summary>
internal sealed class RecordDraftReader(RecordDraftJson draft, GivenValues given)
{
    /// <summary>Reads a draft that is the whole record.</summary>
    public GivenValues ReadWhole()
    {
        var texts = ReadTexts();
        var roles = ReadRoles();
        foreach (var element in texts.Keys.Union(roles.Select(role => role.Element)))
        {
            AddElement(element, texts.GetValueOrDefault(element) ?? [], roles.ValuesOf(element));
        }

        return given;
    }

    /// <summary>
    /// Reads a draft that has only the elements to be changed, and returns all of the record's values.
    /// </summary>
    public List<Field> ReadPatch()
    {
        var texts = ReadTexts();
        var roles = ReadRoles();
        foreach (var element in texts.Keys.Union(roles.Select(role => role.Element)))
        {
            var present = given.Present.ValuesOf(element);
            var newTexts = texts.GetValueOrDefault(element) ?? ListTexts(present);
            var newRoles = draft.Roles is null ? ListRemainingRoles(present, newTexts) : roles.ValuesOf(element);
            AddElement(element, newTexts, newRoles);
        }

        return given.LayOverPresent();
    }

    private static List<string> ListTexts(List<Field> values) => [.. values.Select(value => value.Text).Distinct()];

    private static List<Field> ListRoles(List<Field> values) => values.FindAll(value => value.Role is not null);

    private static List<Field> ListRemainingRoles(List<Field> present, List<string> texts)
    {
        var remainingTexts = texts.ToHashSet();
        return ListRoles(present).FindAll(role => remainingTexts.Contains(role.Text));
    }

    private static void RejectStrayRoles(List<string> texts, List<Field> roles)
    {
        var knownTexts = texts.ToHashSet();
        foreach (var role in roles.Where(role => !knownTexts.Contains(role.Text)))
        {
            var message = LocalizableText.Of(
                "There is a role for '{0}', which is no value of '{1}'. Correct or remove it in roles too.",
                CleanText.Excerpt(role.Text),
                role.Element.Name
            );
            throw new InvalidValueException(role.Element, message);
        }
    }

    private Dictionary<Element, List<string>> ReadTexts()
    {
        var textsByElement = new Dictionary<Element, List<string>>();
        foreach (var (name, texts) in draft.Fields ?? [])
        {
            var element = given.Name(name);
            if (!textsByElement.TryAdd(element, [.. texts?.OfType<string>().Distinct() ?? []]))
            {
                var message = LocalizableText.Of("The element '{0}' is named twice.", element.Name);
                throw new InvalidValueException(element, message);
            }
        }

        return textsByElement;
    }

    private List<Field> ReadRoles() => [.. draft.Roles?.Select(ReadRole) ?? []];

    private Field ReadRole(RoleJson? role)
    {
        if (role is not { Element: not null, Value: not null, Role: not null })
        {
            throw new RequestException("Each of the roles needs an element, a value and a role.");
        }

        return new Field(given.Name(role.Element), role.Value, role.Role);
    }

    private void AddElement(Element element, List<string> texts, List<Field> roles)
    {
        RejectStrayRoles(texts, roles);

        // JSON names a person once, however often the record does. So an element that reads as before stays as it is.
        var present = given.Present.ValuesOf(element);
        if (texts.SequenceEqual(ListTexts(present)) && roles.SequenceEqual(ListRoles(present)))
        {
            given.Fields.AddRange(present);
            return;
        }

        var rolesByText = roles.ToLookup(role => role.Text);
        foreach (var text in texts)
        {
            given.Fields.AddRange(rolesByText[text].DefaultIfEmpty(new Field(element, text)));
        }
    }
}
