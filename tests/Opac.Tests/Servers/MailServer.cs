using System.Buffers;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Threading.Channels;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.Mail;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Opac.Tests.Servers;

/// <summary>An SMTP server in this process. It keeps what it gets, and refuses every recipient named "gone".</summary>
internal sealed class MailServer : IDisposable
{
    private const string NoSecurity = "security='none'";
    private const string StrictSecurity = $"security='starttls' user='opac' password='{Workspace.Password}'";

    private readonly CancellationTokenSource stop = new();
    private readonly Channel<MimeMessage> received = Channel.CreateUnbounded<MimeMessage>();
    private readonly int port;

    /// <param name="port">The loopback port to listen on, or null for any free one.</param>
    /// <param name="isStrict">Whether it requires STARTTLS, and <see cref="Workspace.Password"/>.</param>
    public MailServer(int? port = null, bool isStrict = false)
    {
        this.port = port ?? ServerProcess.FindFreePort();
        Certificate = isStrict ? CreateSelfSignedCertificate() : null;
        Listen(isStrict);
    }

    /// <summary>The self-signed certificate of a strict server. Other servers have none.</summary>
    public X509Certificate2 Certificate { get; }

    /// <summary>Until this task completes, the server takes messages but does not confirm them.</summary>
    public Task ConfirmsAfter { get; set; } = Task.CompletedTask;

    /// <summary>The element by which Metasearch.xml sends its mail to this server.</summary>
    public string MailElement => CreateMailElement(port, Certificate is null ? NoSecurity : StrictSecurity);

    /// <summary>Creates the element for a mail server on a loopback port, whether one listens there or not.</summary>
    public static string CreateMailElement(int port, string security = NoSecurity) =>
        $"<mail host='127.0.0.1' port='{port}' {security} from='opac@example.org' "
        + "siteUrl='https://opac.example.org/'/>";

    /// <summary>Takes the oldest message, and waits for one if there is none.</summary>
    public Task<MimeMessage> TakeNextAsync() => received.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));

    /// <summary>Takes all messages that have arrived and have not been taken yet.</summary>
    public List<MimeMessage> TakeAll()
    {
        var messages = new List<MimeMessage>();
        while (received.Reader.TryRead(out var message))
        {
            messages.Add(message);
        }

        return messages;
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }

    private static X509Certificate2 CreateSelfSignedCertificate()
    {
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);

        using var key = RSA.Create(keySizeInBits: 2048);
        var request = new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
    }

    private void Listen(bool requiresPassword)
    {
        var services = new SmtpServer.ComponentModel.ServiceProvider();
        services.Add(new Inbox(this));
        services.Add(new RecipientFilter());
        services.Add(new PasswordAuthenticator());

        var endpoint = new EndpointDefinitionBuilder()
            .Endpoint(new IPEndPoint(IPAddress.Loopback, port))
            .Certificate(Certificate)
            .AuthenticationRequired(requiresPassword)
            .Build();
        var options = new SmtpServerOptionsBuilder().ServerName("localhost").Endpoint(endpoint).Build();
        _ = new SmtpServer.SmtpServer(options, services).StartAsync(stop.Token);
    }

    private sealed class Inbox(MailServer server) : MessageStore
    {
        public override async Task<SmtpResponse> SaveAsync(
            ISessionContext context,
            IMessageTransaction transaction,
            ReadOnlySequence<byte> buffer,
            CancellationToken cancellationToken
        )
        {
            var message = await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken);
            server.received.Writer.TryWrite(message);

            await server.ConfirmsAfter;
            return SmtpResponse.Ok;
        }
    }

    private sealed class RecipientFilter : MailboxFilter
    {
        public override Task<bool> CanDeliverToAsync(
            ISessionContext context,
            IMailbox to,
            IMailbox from,
            CancellationToken cancellationToken
        ) => Task.FromResult(to.User != "gone");
    }

    private sealed class PasswordAuthenticator : UserAuthenticator
    {
        public override Task<bool> AuthenticateAsync(
            ISessionContext context,
            string user,
            string password,
            CancellationToken cancellationToken
        ) => Task.FromResult(password == Workspace.Password);
    }
}
