namespace Opac.Targets.Http;

/// <summary>A <c>&lt;cookie&gt;</c> element: a cookie that is sent from the first request on.</summary>
internal sealed record CookieSetting(string Name, string Value);
