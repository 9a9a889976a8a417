using System.ServiceModel;
using System.ServiceModel.Security;
using System.Xml;
using Opac.Aggregation;
using Opac.Aggregation.Searching.Sharing;
using Opac.Aggregation.Searching.Targets;
using Opac.Aggregation.Text;
using Opac.Targets.Contract;
using Opac.Targets.Http;

namespace Opac.Targets.Peer;

/// <summary>Calls the SOAP service of another Opac, and puts whatever goes wrong into words for a researcher.</summary>
internal sealed class PeerClient(Uri address, PeerSignIn? signIn) : IDisposable
{
    private const int MaxXmlDepth = 64;
    private const int MaxMessageLength = 160;
    private const string FaultPrefix = "It reports: ";

    private readonly Lazy<ChannelFactory<IOpacService>> channelFactory = new(() =>
        CreateChannelFactory(address, signIn)
    );

    /// <exception cref="TargetException">
    /// The call failed. If the node answered with a <see cref="NotFoundFault"/>, that is the inner exception.
    /// </exception>
    public async Task<T> CallAsync<T>(Func<IOpacService, Task<T>> call, CancellationToken cancellation)
    {
        var service = channelFactory.Value.CreateChannel();
        var channel = (IClientChannel)service;
        try
        {
            return await call(service).WaitAsync(cancellation);
        }
        catch (Exception exception) when (IsCallFailure(exception))
        {
            throw Explain(exception);
        }
        finally
        {
            channel.Abort();
        }
    }

    /// <summary>Tells whether the node refused a call for an element that its version of the contract lacks.</summary>
    public static bool IsUnknownElement(TargetException exception) =>
        exception.Kind == FailureKind.Rejected
        && exception.Message.StartsWith($"{FaultPrefix}Unknown element ", StringComparison.Ordinal);

    public void Dispose()
    {
        if (channelFactory.IsValueCreated)
        {
            channelFactory.Value.Abort();
        }
    }

    private static ChannelFactory<IOpacService> CreateChannelFactory(Uri address, PeerSignIn? signIn)
    {
        var security = address.Scheme == "https" ? BasicHttpSecurityMode.Transport : BasicHttpSecurityMode.None;
        var binding = new BasicHttpBinding(security)
        {
            MaxReceivedMessageSize = Limits.AnswerBytes,
            ReaderQuotas = new XmlDictionaryReaderQuotas
            {
                MaxStringContentLength = Limits.AnswerBytes,
                MaxDepth = MaxXmlDepth,
            },

            // The search's own time-out cancels a call long before this one.
            SendTimeout = TimeSpan.FromHours(1),
        };

        var factory = new ChannelFactory<IOpacService>(binding, new EndpointAddress(address));
        if (signIn is not null)
        {
            factory.Endpoint.EndpointBehaviors.Add(signIn);
        }

        return factory;
    }

    private static bool IsCallFailure(Exception exception) =>
        exception is CommunicationException or XmlException or InvalidOperationException or TimeoutException
        || IsTransportFailure(exception);

    private static bool IsTransportFailure(Exception exception) => exception is HttpRequestException or IOException;

    private static TargetException Explain(Exception exception)
    {
        if (exception is FaultException soapFault)
        {
            return new TargetException(FaultPrefix + soapFault.Message, soapFault as FaultException<NotFoundFault>)
            {
                Kind = soapFault.Code.IsSenderFault ? FailureKind.Rejected : FailureKind.Outage,
                IsBusy = soapFault.Message.StartsWith(BusyException.MessageStart, StringComparison.Ordinal),
            };
        }

        if (exception is MessageSecurityException)
        {
            return new TargetException("It asks for a user and password, or refuses those in the target file.");
        }

        if (exception.InnerException is QuotaExceededException)
        {
            return TargetException.AnswerTooLarge();
        }

        if (IsTransportFailure(exception))
        {
            return HttpFetcher.Explain(exception);
        }

        if (exception.InnerException is { } cause && IsTransportFailure(cause))
        {
            return HttpFetcher.Explain(cause);
        }

        var message = CleanText.Excerpt(exception.Message, MaxMessageLength);
        return new TargetException($"Its answer is malformed, or not that of an Opac: {message}");
    }
}
