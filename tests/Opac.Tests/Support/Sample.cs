using Opac.Aggregation.Records;

namespace Opac.Tests.Support;

internal static class Sample
{
    /// <param name="values">Each as "element=text".</param>
    public static Record Record(string identifier, params string[] values) =>
        new(identifier, values.Append("identifier=" + identifier).Select(value => value.Split('=', 2)).Select(pair => new Field(Element.FromName(pair[0]), pair[1])));

    /// <summary>Null when it throws nothing.</summary>
    public static Exception FaultOf(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception fault)
        {
            return fault;
        }
    }

    public static string[] Values(this Record record, string element) =>
        [.. record.Fields.Where(field => field.Element.Name == element).Select(field => field.Role is null ? field.Text : $"{field.Text} ({field.Role})")];
}
