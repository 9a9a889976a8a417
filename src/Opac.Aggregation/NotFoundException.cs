using Opac.Aggregation.Text;

namespace Opac.Aggregation;

/// <summary>No such archive or record exists, or none that the caller may know of.</summary>
internal sealed class NotFoundException(LocalizableText message) : RequestException(message);
