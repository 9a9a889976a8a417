using Npgsql;

namespace Opac.Aggregation.Storage;

/// <summary>Completes an administrator's connection string with Opac's limits and time-outs.</summary>
internal static class PostgresSettings
{
    // A server takes 100 connections unless told otherwise, and that has to do for several nodes.
    private const int DefaultMaxPoolSize = 24;
    private const int DefaultConnectTimeoutSeconds = 5;
    private const int DefaultCommandTimeoutSeconds = 10;
    private const int LongCommandTimeoutSeconds = 60 * 60;
    private const int KeepAliveSeconds = 30;

    // Npgsql gives these two values a special meaning.
    private const int NoCommandTimeout = 0;
    private const int DoNotAwaitCancellation = -1;

    /// <summary>Returns the settings of the pooled connections, whose statements have a short time-out.</summary>
    public static NpgsqlConnectionStringBuilder Parse(string connectionString)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString)
        {
            TcpKeepAlive = true,
            TcpKeepAliveTime = KeepAliveSeconds,
            CancellationTimeout = DoNotAwaitCancellation,
        };
        ApplyDefaults(settings);
        return settings;
    }

    /// <summary>
    /// Returns the connection string for long work. It has no pool, so it takes no connection from requests.
    /// </summary>
    public static string ForLongWork(NpgsqlConnectionStringBuilder pooled)
    {
        var settings = new NpgsqlConnectionStringBuilder(pooled.ConnectionString) { Pooling = false };
        if (settings.CommandTimeout != NoCommandTimeout)
        {
            settings.CommandTimeout = Math.Max(settings.CommandTimeout, LongCommandTimeoutSeconds);
        }

        return settings.ConnectionString;
    }

    // ShouldSerialize tells whether the connection string has set a keyword itself.
    private static void ApplyDefaults(NpgsqlConnectionStringBuilder settings)
    {
        settings.ApplicationName ??= "opac";
        if (!settings.ShouldSerialize("Maximum Pool Size"))
        {
            settings.MaxPoolSize = DefaultMaxPoolSize;
        }

        if (!settings.ShouldSerialize("Command Timeout"))
        {
            settings.CommandTimeout = DefaultCommandTimeoutSeconds;
        }

        if (!settings.ShouldSerialize("Timeout"))
        {
            settings.Timeout = DefaultConnectTimeoutSeconds;
        }

        if (!settings.ShouldSerialize("GSS Encryption Mode"))
        {
            settings.GssEncryptionMode = GssEncryptionMode.Disable;
        }
    }
}
