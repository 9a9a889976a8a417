namespace Opac.Targets.Catalogue.Store;

/// <summary>The end of one import in one store's history.</summary>
internal sealed record LogMark(long Number, string Token)
{
    public static LogMark Start { get; } = new(0, "");
}
