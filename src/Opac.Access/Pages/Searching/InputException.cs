using Opac.Aggregation;
using Opac.Aggregation.Queries;

namespace Opac.Access.Pages.Searching;

/// <summary>An error in one control of a search form, so that it can be shown at that control.</summary>
internal sealed class InputException(string control, string typed, OpacException cause) : OpacException(cause.Message)
{
    public const string FromControl = "from";
    public const string ToControl = "to";

    /// <summary>The name of the control, or for a row what <see cref="ControlOfRow"/> gives.</summary>
    public string Control => control;

    /// <summary>The text that the control held.</summary>
    public string Typed => typed;

    public bool IsInDate => control is FromControl or ToControl;

    /// <summary>The index of the character in error, if it is known. It may be just past the end of the text.</summary>
    public int? ErrorIndex =>
        cause is QueryException { Position: { } position } ? Math.Min(position - 1, typed.Length) : null;

    public static string ControlOfRow(int rowIndex) => $"{rowIndex}";
}
