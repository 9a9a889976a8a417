namespace Opac.Aggregation.Records.Mapping;

/// <summary>One record cannot be mapped; the others are not affected.</summary>
internal sealed class RecordRejectedException(string reason) : OpacException(reason);
