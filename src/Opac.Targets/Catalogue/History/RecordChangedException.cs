using Opac.Aggregation;
using Opac.Aggregation.Text;

namespace Opac.Targets.Catalogue.History;

/// <summary>A record is no longer as its editor read it, or it exists though it was to be added.</summary>
/// <param name="present">The record as it is.</param>
internal sealed class RecordChangedException(EditableRecord present, LocalizableText message)
    : RequestException(message)
{
    public EditableRecord Present => present;
}
