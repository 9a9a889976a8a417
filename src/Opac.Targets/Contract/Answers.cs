using System.Xml.Serialization;

namespace Opac.Targets.Contract;

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetList
{
    [XmlElement]
    public TargetDescription[]? Target { get; set; }
}

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class CollectionList
{
    /// <summary>Each after the one that it lies within.</summary>
    [XmlElement]
    public CollectionDescription[]? Collection { get; set; }
}

/// <summary>A named view: some archives, and a condition on their records.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class CollectionDescription
{
    public string? Id { get; set; }

    /// <summary>The id of the collection that it lies within.</summary>
    public string? Parent { get; set; }

    [XmlElement]
    public TargetName[]? Name { get; set; }

    [XmlElement]
    public TargetName[]? Description { get; set; }

    /// <summary>The ids of its archives.</summary>
    [XmlElement]
    public string[]? Target { get; set; }

    /// <summary>In the query language.</summary>
    public string? Condition { get; set; }
}

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetDescription
{
    public string? Id { get; set; }

    public string? Type { get; set; }

    /// <summary>The catalogue's language, ISO 639-2.</summary>
    public string? Language { get; set; }

    [XmlElement]
    public TargetName[]? Name { get; set; }
}

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class TargetName
{
    public string? Language { get; set; }

    public string? Text { get; set; }
}

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class SearchAnswer
{
    /// <summary>The hits of the archives that answered; nil when none did.</summary>
    public long? Total { get; set; }

    [XmlElement]
    public Outcome[]? Outcome { get; set; }

    /// <summary>One page of the merged list.</summary>
    [XmlElement]
    public DublinCoreRecord[]? Record { get; set; }

    /// <summary>What the thesaurus added.</summary>
    [XmlElement]
    public AddedTerm[]? Addition { get; set; }
}

/// <summary>What one archive said.</summary>
[XmlType(Namespace = IOpacService.Namespace)]
public sealed class Outcome
{
    public string? Target { get; set; }

    /// <summary>ok, partial, failed or skipped.</summary>
    public string? Status { get; set; }

    /// <summary>Nil when the archive failed or was skipped.</summary>
    public long? Total { get; set; }

    public bool Exact { get; set; }

    public string? Message { get; set; }
}

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class DublinCoreRecord
{
    public string? Target { get; set; }

    public string? Identifier { get; set; }

    [XmlElement]
    public RecordField[]? Field { get; set; }

    /// <summary>The same programme in other archives.</summary>
    [XmlElement]
    public RecordReference[]? AlsoIn { get; set; }
}

[XmlType(Namespace = IOpacService.Namespace)]
public sealed class RecordField
{
    /// <summary>Such as title or date.issued.</summary>
    public string? Element { get; set; }

    public string? Value { get; set; }

    public string? Role { get; set; }
}
