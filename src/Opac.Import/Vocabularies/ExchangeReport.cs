namespace Opac.Import.Vocabularies;

/// <summary>What a partner's exchange with its centre has done.</summary>
/// <param name="Sent">How many candidates were sent to the centre.</param>
/// <param name="Changed">How many concepts were added, changed or deleted on this node.</param>
internal sealed record ExchangeReport(int Sent, int Changed);
