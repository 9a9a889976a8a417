using Opac.Aggregation.Records;

namespace Opac.Tests.Support;

/// <summary>Builds and reads small records, and catches what a piece of code throws.</summary>
internal static class Sample
{
    /// <summary>Creates a record whose last field is its identifier.</summary>
    /// <param name="values">The other fields, each written as "element=text".</param>
    public static Record Record(string identifier, params string[] values) =>
        new(identifier, values.Append("identifier=" + identifier).Select(ParseField));

    /// <summary>Runs an action and returns the exception that it throws, or null if it throws none.</summary>
    public static Exception CatchException(Action action)
    {
        try
        {
            action();
            return null;
        }
        catch (Exception exception)
        {
            return exception;
        }
    }

    /// <summary>Returns the texts of one element, each followed by its role in brackets if it has one.</summary>
    public static string[] Values(this Record record, string element) =>
        [.. record.Fields.Where(field => field.Element.Name == element).Select(DescribeField)];

    private static Field ParseField(string value)
    {
        var parts = value.Split('=', 2);
        return new Field(Element.FromName(parts[0]), parts[1]);
    }

    private static string DescribeField(Field field) =>
        field.Role is null ? field.Text : $"{field.Text} ({field.Role})";
}
