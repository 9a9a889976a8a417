using Opac.Aggregation.Records;

namespace Opac.Targets.Catalogue.Lucene;

/// <summary>A heading, and the rising numbers of the live documents that have it.</summary>
internal readonly record struct HeadingPostings(Heading Heading, List<int> Documents);
