namespace Opac.Access.Auth;

/// <summary>Who may use a route. Without it, that is <see cref="Audience.Readers"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class OpenToAttribute(Audience audience) : Attribute
{
    public Audience Audience => audience;
}
