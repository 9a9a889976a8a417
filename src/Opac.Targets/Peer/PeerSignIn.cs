using System.ServiceModel;
using System.ServiceModel.Channels;
using System.ServiceModel.Description;
using System.ServiceModel.Dispatcher;
using Opac.Aggregation.Configuration.Xml;
using Opac.Targets.Http;

namespace Opac.Targets.Peer;

/// <summary>Sends HTTP Basic with every call. WCF's own waits to be asked, which a node that also serves strangers never does.</summary>
internal sealed class PeerSignIn(string credentials) : IEndpointBehavior, IClientMessageInspector
{
    /// <returns>Null where the server names neither a user nor a password.</returns>
    public static PeerSignIn? Read(ConfigNode server) => server.Has("user") || server.Has("password")
        ? new PeerSignIn(HttpSettings.Basic(server["user"] ?? "", server.ReadRequired("password")))
        : null;

    public static ChannelFactory<T> Add<T>(PeerSignIn? signIn, ChannelFactory<T> channels)
    {
        if (signIn is not null)
        {
            channels.Endpoint.EndpointBehaviors.Add(signIn);
        }

        return channels;
    }

    public object? BeforeSendRequest(ref Message request, IClientChannel channel)
    {
        request.Properties[HttpRequestMessageProperty.Name] = new HttpRequestMessageProperty { Headers = { ["Authorization"] = credentials } };
        return null;
    }

    public void ApplyClientBehavior(ServiceEndpoint endpoint, ClientRuntime clientRuntime) => clientRuntime.ClientMessageInspectors.Add(this);

    public void AfterReceiveReply(ref Message reply, object correlationState)
    {
    }

    public void AddBindingParameters(ServiceEndpoint endpoint, BindingParameterCollection bindingParameters)
    {
    }

    public void ApplyDispatchBehavior(ServiceEndpoint endpoint, EndpointDispatcher endpointDispatcher)
    {
    }

    public void Validate(ServiceEndpoint endpoint)
    {
    }
}
