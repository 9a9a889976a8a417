using Opac.Aggregation.Records;

namespace Opac.Access.Pages;

/// <summary>What pages call the elements.</summary>
internal static class ElementLabels
{
    public static string Of(Element element) => element.Name switch
    {
        "title.alternative" => "Other title",
        "date.issued" => "Broadcast",
        "date.created" => "Made",
        "date.modified" => "Changed",
        "format.extent" => "Length",
        "format.medium" => "Medium",
        "relation" => "See also",
        "relation.isPartOf" => "Part of",
        "relation.isVersionOf" => "Version of",
        "relation.replaces" => "Replaces",
        "relation.requires" => "Requires",
        "relation.hasPart" => "Includes",
        var name => char.ToUpperInvariant(name[0]) + name[1..],
    };
}
