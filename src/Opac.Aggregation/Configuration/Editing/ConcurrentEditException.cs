using Opac.Aggregation.Text;

namespace Opac.Aggregation.Configuration.Editing;

/// <summary>The file has changed since its editor read it.</summary>
internal sealed class ConcurrentEditException()
    : RequestException(LocalizableText.Of("Someone else has changed this file meanwhile, so nothing was saved."));
