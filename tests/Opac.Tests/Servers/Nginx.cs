namespace Opac.Tests.Servers;

/// <summary>A reverse proxy that passes the requests under a path prefix to other servers, in turn.</summary>
internal sealed class Nginx : ServerProcess
{
    // Debian puts it here, which is not on an ordinary user's path.
    private const string DebianProgram = "/usr/sbin/nginx";

    private static readonly string[] TemporaryFolders = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];

    /// <param name="prefix">The path under which the servers appear, such as "/archive". It may be empty.</param>
    public Nginx(string backend, string prefix, params string[] furtherBackends)
    {
        var configuration = CreateConfiguration([backend, .. furtherBackends], prefix);
        File.WriteAllText(Path.Combine(Folder, "nginx.conf"), configuration);

        var program = File.Exists(DebianProgram) ? DebianProgram : Needs.Program("nginx");
        Launch(program, "-p", Folder, "-e", "stderr", "-c", "nginx.conf");
    }

    public string Address => $"http://127.0.0.1:{Port}";

    private string CreateConfiguration(string[] backends, string prefix)
    {
        var temporaryPaths = string.Concat(TemporaryFolders.Select(folder => $"{folder}_temp_path {folder};"));
        var servers = string.Concat(backends.Select(backend => $"server {new Uri(backend).Authority} max_fails=0;"));
        return $$"""
            daemon off;
            master_process off;
            pid nginx.pid;
            events {}
            http {
              access_log off;
              {{temporaryPaths}}
              upstream nodes { {{servers}} }
              server {
                listen 127.0.0.1:{{Port}};
                location {{prefix}}/ {
                  proxy_pass http://nodes/;
                  proxy_next_upstream error timeout http_503;
                  proxy_set_header X-Forwarded-For $remote_addr;
                  proxy_set_header X-Forwarded-Host $http_host;
                  proxy_set_header X-Forwarded-Proto $scheme;
                  proxy_set_header X-Forwarded-Prefix "{{prefix}}";
                }
              }
            }
            """;
    }
}
