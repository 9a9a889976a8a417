namespace Opac.Tests.Servers;

/// <summary>A reverse proxy that shows other servers, in turn, under a prefix.</summary>
internal sealed class Nginx : ServerProcess
{
    public Nginx(string upstream, string prefix, params string[] further)
    {
        var temporary = string.Concat("client_body proxy fastcgi uwsgi scgi".Split(' ').Select(kind => $"{kind}_temp_path {kind};"));
        File.WriteAllText(Path.Combine(Folder, "nginx.conf"), $$"""
            daemon off; master_process off; pid nginx.pid; events {}
            http {
              access_log off; {{temporary}}
              upstream nodes { {{string.Concat(further.Prepend(upstream).Select(node => $"server {new Uri(node).Authority} max_fails=0;"))}} }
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
            """);
        Start(File.Exists("/usr/sbin/nginx") ? "/usr/sbin/nginx" : Needs.Program("nginx"), "-p", Folder, "-e", "stderr", "-c", "nginx.conf");
    }
}
