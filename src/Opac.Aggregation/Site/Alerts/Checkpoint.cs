using System.Data;
using Dapper;
using Opac.Aggregation.Storage;

namespace Opac.Aggregation.Site.Alerts;

/// <summary>How far matching has come in one catalogue's change log. It is a row of <c>filtered</c>.</summary>
internal sealed record Checkpoint
{
    /// <summary>The catalogue's <see cref="ArchiveKey"/>.</summary>
    public string Target { get; init; } = "";

    /// <summary>The number of the last change that has been matched, for all users who have no deferral.</summary>
    public long Number { get; init; }

    /// <summary>The log's head at that time, which tells its history from another. It is null before any run.</summary>
    public string? Mark { get; init; }

    /// <summary>What arrived up to this number refilled a lost store, and is news to nobody.</summary>
    public long Baseline { get; init; }

    /// <summary>Reads all checkpoints, by their catalogues' keys.</summary>
    public static Dictionary<string, Checkpoint> ReadAll(SiteDatabase database)
    {
        const string Select = "SELECT target, number, mark, old AS baseline FROM filtered";
        return database.List<Checkpoint>(Select).ToDictionary(checkpoint => checkpoint.Target);
    }

    public void Save(IDbConnection connection)
    {
        const string Upsert = """
            INSERT INTO filtered VALUES (@Target, @Number, @Mark, @Baseline)
            ON CONFLICT (target) DO UPDATE SET number = @Number, mark = @Mark, old = @Baseline
            """;
        connection.Execute(Upsert, this);
    }
}
