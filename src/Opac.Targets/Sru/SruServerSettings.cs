using System.Text;

namespace Opac.Targets.Sru;

/// <summary>An <c>sru</c> target's <c>&lt;server&gt;</c>.</summary>
/// <param name="Schema">Null for Dublin Core, or failing that the server's default.</param>
internal sealed record SruServerSettings(Uri Address, string Version, string? Schema, Encoding QueryEncoding, Encoding? Encoding);
