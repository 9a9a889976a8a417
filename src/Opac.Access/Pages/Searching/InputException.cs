using Opac.Aggregation;
using Opac.Aggregation.Queries;

namespace Opac.Access.Pages.Searching;

/// <summary>A fault in one control of a search form.</summary>
/// <param name="control">A row's index, or the name of another control.</param>
internal sealed class InputException(string control, string typed, OpacException cause) : OpacException(cause.Message)
{
    public string Control => control;

    public string Typed => typed;

    public OpacException Cause => cause;

    /// <summary>The index of the character at fault, which may be just past the end.</summary>
    public int? Place => cause is QueryException { Position: { } position } ? Math.Min(position - 1, typed.Length) : null;
}
