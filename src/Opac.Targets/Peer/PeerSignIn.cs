using System.ServiceModel;
using System.ServiceModel.Channels;
using System.ServiceModel.Description;
using System.ServiceModel.Dispatcher;
using Opac.Aggregation.Configuration.Xml;
using Opac.Targets.Http;

namespace Opac.Targets.Peer;

/// <summary>
/// Sends HTTP Basic credentials with every SOAP call. WCF's own support waits for a challenge, which a node that also
/// serves anonymous callers never sends.
/// </summary>
/// <param name="authorization">The value of the Authorization header.</param>
internal sealed class PeerSignIn(string authorization) : IEndpointBehavior, IClientMessageInspector
{
    /// <returns>Null where the element names neither a user nor a password.</returns>
    public static PeerSignIn? Read(ConfigNode server) =>
        HttpSettings.ReadAuthorization(server) is { } authorization ? new PeerSignIn(authorization) : null;

    public object? BeforeSendRequest(ref Message request, IClientChannel channel)
    {
        var httpRequest = new HttpRequestMessageProperty();
        httpRequest.Headers["Authorization"] = authorization;
        request.Properties[HttpRequestMessageProperty.Name] = httpRequest;
        return null;
    }

    public void ApplyClientBehavior(ServiceEndpoint endpoint, ClientRuntime clientRuntime) =>
        clientRuntime.ClientMessageInspectors.Add(this);

    public void AfterReceiveReply(ref Message reply, object correlationState) { }

    public void AddBindingParameters(ServiceEndpoint endpoint, BindingParameterCollection bindingParameters) { }

    public void ApplyDispatchBehavior(ServiceEndpoint endpoint, EndpointDispatcher endpointDispatcher) { }

    public void Validate(ServiceEndpoint endpoint) { }
}
