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

/// <summary>An SMTP server that keeps what it gets, and refuses every recipient named "gone".</summary>
internal sealed class MailServer : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly Channel<MimeMessage> received = Channel.CreateUnbounded<MimeMessage>();
    private readonly int port;

    /// <param name="isStrict">Whether it wants STARTTLS, and the workspace's password.</param>
    public MailServer(int? port = null, bool isStrict = false)
    {
        this.port = port ?? ServerProcess.FreePort();
        Certificate = isStrict ? SelfSigned() : null;
        var services = new SmtpServer.ComponentModel.ServiceProvider();
        services.Add(new Store(this));
        services.Add(new Recipients());
        services.Add(new Passwords());
        var options = new SmtpServerOptionsBuilder().ServerName("localhost")
            .Endpoint(endpoint => endpoint.Endpoint(new IPEndPoint(IPAddress.Loopback, this.port)).Certificate(Certificate).AuthenticationRequired(isStrict)).Build();
        _ = new SmtpServer.SmtpServer(options, services).StartAsync(stop.Token);
    }

    public X509Certificate2 Certificate { get; }

    /// <summary>Until it is done, the server has a message and has not yet said so.</summary>
    public Task Hesitation { get; set; } = Task.CompletedTask;

    public string Element => ElementFor(port, Certificate is null ? "security='none'" : $"security='starttls' user='opac' password='{Workspace.Password}'");

    public static string ElementFor(int port, string security = "security='none'") =>
        $"<mail host='127.0.0.1' port='{port}' {security} from='opac@example.org' siteUrl='https://opac.example.org/'/>";

    public Task<MimeMessage> NextAsync() => received.Reader.ReadAsync().AsTask().WaitAsync(TimeSpan.FromMinutes(1));

    /// <summary>What has come since it was last asked.</summary>
    public List<MimeMessage> Take() => [.. Enumerable.Range(0, received.Reader.Count).Select(_ => received.Reader.TryRead(out var message) ? message : null)];

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
    }

    private static X509Certificate2 SelfSigned()
    {
        using var key = RSA.Create(2048);
        var (request, names) = (new CertificateRequest("CN=127.0.0.1", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        return request.CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
    }

    private sealed class Store(MailServer server) : MessageStore
    {
        public override async Task<SmtpResponse> SaveAsync(ISessionContext context, IMessageTransaction transaction, ReadOnlySequence<byte> buffer, CancellationToken cancellationToken)
        {
            server.received.Writer.TryWrite(await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken));
            await server.Hesitation;
            return SmtpResponse.Ok;
        }
    }

    private sealed class Recipients : MailboxFilter
    {
        public override Task<bool> CanDeliverToAsync(ISessionContext context, IMailbox to, IMailbox from, CancellationToken cancellationToken) => Task.FromResult(to.User != "gone");
    }

    private sealed class Passwords : UserAuthenticator
    {
        public override Task<bool> AuthenticateAsync(ISessionContext context, string user, string password, CancellationToken cancellationToken) =>
            Task.FromResult(password == Workspace.Password);
    }
}
